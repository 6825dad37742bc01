import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { auditEntries, draws, publications, roundJobs, runs, schoolGrades } from "@/db/schema";
import { workQueue } from "@/test/support/jobs";
import { ADMIN, advance, child, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { exportBundle } from "../records/export-bundle";
import { searchAudit } from "../records/search-audit";
import { exportPlacements } from "../results/export-placements";
import { publishedCutoffs } from "../results/published-cutoffs";
import { findApplicationId, previewResult, summarizeResults } from "../results/review-results";
import { getRound } from "../rounds/round";
import { amendPolicy } from "./amend-policy";
import { cancelRound } from "./cancel-round";
import { extendDeadline, reopenRound, saveDraft, saveResultsDate } from "./change-dates";
import { closeYear } from "./close-year";
import { createRound } from "./create-round";
import { publishRound } from "./publish-round";
import { latestRehearsal } from "./rehearse-round";
import { approvePublishing, cancelPublishing, findPublishRequest, requestPublishing } from "./request-publishing";
import { findRoundJob } from "./round-job";
import { runRoundJob } from "./run-round-job";
import { savePolicy } from "./save-policy";
import { startDraw, startMove, startRehearsal } from "./start-steps";

useDatabase();

const SECOND = { ...ADMIN, email: "second@example.org" };
const NOW = { timing: "now", publishAt: "", reviewed: true };
const EVERYTHING = { text: "", round: "", from: "", to: "", before: "" };
const seed = (state, rest) =>
  seedRound({
    state,
    schools: [school("A", 1), school("B", 2)],
    children: [child("c1", ["A", "B"], { siblingSchools: ["A"] }), child("c2", ["A", "B"]), child("c3", ["A"])],
    ...rest,
  });
const isPublished = async () => (await db().$count(publications)) === 1;

test("a double click runs one match, and a step out of order is refused", async () => {
  const { roundId } = await seed("frozen");
  await expect(startMove(ADMIN, roundId, "match")).rejects.toThrow("must be drawn");
  await advance(roundId, "drawn");
  await Promise.all([startMove(ADMIN, roundId, "match"), startMove(SECOND, roundId, "match")]);
  expect(await db().$count(roundJobs)).toBe(1);
  await workQueue();
  expect([await db().$count(runs), await db().$count(roundJobs)]).toEqual([1, 0]);
  const { choices, tiers } = await summarizeResults(ADMIN, await getRound(roundId));
  expect(choices.map(({ children }) => children)).toEqual([1, 1, 0, 0, 0, 0, 1]);
  expect(tiers).toEqual([0, 1, 0, 1]);
});

test("a step that keeps stopping the server is given up, and can be started again", async () => {
  const { roundId } = await seed("drawn");
  await startMove(ADMIN, roundId, "match");
  await db().update(roundJobs).set({ status: "running", attempts: 3 });
  await workQueue();
  expect((await findRoundJob(roundId, "match")).status).toBe("failed");
  await startMove(ADMIN, roundId, "match");
  await workQueue();
  expect((await getRound(roundId)).state).toBe("matched");
});

test("stale results are not published, and the office is told why", async () => {
  const { roundId } = await seed("matched");
  await requestPublishing(ADMIN, roundId, 1, NOW);
  await db().update(schoolGrades).set({ seats: 3 });
  await workQueue();
  expect(await isPublished()).toBe(false);
  expect((await findRoundJob(roundId, "publish")).failure).toContain("stale");
  expect(await findPublishRequest(roundId)).toBeUndefined();
});

test("publishing at a set time waits for it, and a cancelled one never happens", async () => {
  const { roundId } = await seed("matched");
  const at = (publishAt) => requestPublishing(ADMIN, roundId, 1, { ...NOW, timing: "later", publishAt });
  await expect(at("2001-01-01T06:00")).rejects.toThrow("has passed");
  await at("2090-01-01T06:00");
  await workQueue();
  const cancelled = await findRoundJob(roundId, "publish");
  expect(cancelled).toMatchObject({ isDue: false, runAt: new Date("2090-01-01T11:00Z") });
  await cancelPublishing(SECOND, roundId);
  await runRoundJob(cancelled);
  expect(await isPublished()).toBe(false);

  await at("2090-01-02T06:00");
  await db().execute(
    sql`select graphile_worker.reschedule_jobs(array(select id from graphile_worker.jobs), run_at => now())`,
  );
  await workQueue();
  expect(await isPublished()).toBe(true);
});

test("where a second admin is required, only another admin's approval of this request publishes", async () => {
  const { roundId } = await seed("matched", { needsSecondAdmin: true });
  await requestPublishing(ADMIN, roundId, 1, NOW);
  const earlier = await findPublishRequest(roundId);
  await cancelPublishing(ADMIN, roundId);
  await requestPublishing(ADMIN, roundId, 1, NOW);
  const { id } = await findPublishRequest(roundId);

  await expect(publishRound(ADMIN, roundId)).rejects.toThrow("second admin");
  await expect(approvePublishing(ADMIN, roundId, id)).rejects.toThrow("another admin");
  await expect(approvePublishing(SECOND, roundId, earlier.id)).rejects.toThrow("cancelled");
  await workQueue();
  expect(await isPublished()).toBe(false);
  await approvePublishing(SECOND, roundId, id);
  await workQueue();
  expect(await isPublished()).toBe(true);
});

test("a rehearsal keeps totals only, and draws nothing", async () => {
  const { roundId } = await seed("open");
  await startRehearsal(ADMIN, roundId);
  await workQueue();
  const { totals } = await latestRehearsal(ADMIN, roundId);
  expect(totals.choices).toEqual([1, 1, 0, 0, 0, 0, 1]);
  expect(totals.demand[0]).toEqual({ grade: "K", schoolId: "A", seats: 1, rankedFirst: 3, ranked: 3, filled: 1 });
  expect(totals.rules.map(({ mechanism }) => mechanism)).toEqual(["da", "ttc", "boston", "columbus"]);
  expect(JSON.stringify(totals)).not.toMatch(/c[123]/);
  expect([await db().$count(draws), await db().$count(runs)]).toEqual([0, 0]);
});

test.each([
  ["da", "cutoff"],
  ["ttc", "trades"],
])("under %s, cutoffs are public only once published, and only over ten children", async (mechanism, shown) => {
  const wanting = (id) =>
    Array.from({ length: 12 }, (_, index) => child(`${id}${index}`, [id], { siblingSchools: [id] }));
  const schools = [school("Nine", 9), school("Ten", 10), school("Wide", 50)];
  const children = schools.flatMap(({ id }) => wanting(id));
  const { roundId } = await seed("matched", { schools, children, policy: { mechanism } });
  const round = await getRound(roundId);
  expect(await publishedCutoffs(round, "K")).toBeNull();
  await publishRound(ADMIN, roundId);
  const [nine, ten, wide] = (await publishedCutoffs(round, "K")).toSorted((a, b) => a.seats - b.seats);
  expect(nine).toEqual({ schoolId: "Nine", reserve: null, type: null, seats: 9, status: "withheld" });
  expect(wide.status).toBe("not_full");
  expect(ten.status).toBe(shown);
});

test("every view and export is logged, and can be searched for", async () => {
  const { roundId, ids } = await seed("matched");
  const [auditor, round] = [{ ...SECOND, role: "auditor" }, await getRound(roundId)];
  await previewResult(auditor, round, ids.c2);
  await exportPlacements(auditor, round);
  await exportBundle(auditor, round);
  const actions = async (search) =>
    (await searchAudit(ADMIN, { ...EVERYTHING, ...search })).entries.map(({ action }) => action);
  expect(await actions({ text: "SECOND@" })).toEqual(["bundle.exported", "placements.exported", "result.viewed"]);
  expect(await actions({ text: "c2" })).toEqual(["result.viewed"]);
  expect(await actions({ text: "audit log viewed" })).toHaveLength(2);
  expect(await actions({ text: "%" })).toEqual([]);
  expect(await actions({ to: "2001-01-01" })).toEqual([]);
  expect((await searchAudit(ADMIN, { ...EVERYTHING, from: "2027-02-30" })).problem).toContain("date");
});

test("only admins change a round, and only they and auditors see its results", async () => {
  const { roundId, ids } = await seed("matched");
  const round = await getRound(roundId);
  const changes = [
    createRound,
    saveDraft,
    extendDeadline,
    reopenRound,
    saveResultsDate,
    savePolicy,
    closeYear,
    cancelRound,
    amendPolicy,
  ];
  changes.push(startMove, startDraw, startRehearsal, requestPublishing, approvePublishing, cancelPublishing);
  const views = [summarizeResults, exportPlacements, exportBundle, (actor) => previewResult(actor, round, ids.c1)];
  views.push((actor) => findApplicationId(actor, roundId, { studentId: "c1" }));
  views.push((actor) => latestRehearsal(actor, roundId));
  views.push((actor) => searchAudit(actor, EVERYTHING));
  const entries = await db().$count(auditEntries);
  for (const role of [null, "staff", "auditor"]) {
    const actor = { ...SECOND, role };
    for (const change of changes) await expect(change(actor, roundId)).rejects.toMatchObject({ name: "NotFound" });
    if (role === "auditor") continue;
    for (const view of views) await expect(view(actor, round)).rejects.toMatchObject({ name: "NotFound" });
  }
  expect(await db().$count(auditEntries)).toBe(entries);
});
