import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { applications, auditEntries, commitments, rounds } from "@/db/schema";
import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";
import { policyValues } from "@/lib/domain/rounds/policy-form";
import { workQueue } from "@/test/support/jobs";
import { ADMIN, child, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { getRound } from "../rounds/round";
import { roundCounts } from "../rounds/round-counts";
import { loadSchools } from "../schools/load-schools";
import { storeSchools } from "../schools/store-schools";
import { extendDeadline, reopenRound } from "./change-dates";
import { createRound } from "./create-round";
import { savePolicy } from "./save-policy";

useDatabase();

const NEW_ROUND = {
  name: "Next year",
  copyFrom: "",
  mechanism: "ttc",
  opensAt: "2090-01-10T08:00",
  closesAt: "2090-07-01T23:59",
  resultsAt: "",
  publicSource: "Dice",
  needsSecondAdmin: false,
};
const LATER = { closesAt: "2091-01-01T12:00", resultsAt: "" };
const stateOf = async (roundId) => (await getRound(roundId)).state;
const lastEntry = async () => (await db().select().from(auditEntries).orderBy(auditEntries.id)).at(-1);

/** Brings every waiting job due, as the passing of time would, and works the queue. */
async function runWaitingJobs() {
  await db().execute(
    sql`select graphile_worker.reschedule_jobs(array(select id from graphile_worker.jobs), run_at => now())`,
  );
  await workQueue();
}

test("a round opens and closes by itself, at its times in the district's zone", async () => {
  const roundId = await createRound(ADMIN, NEW_ROUND);
  await db().transaction((tx) => storeSchools(tx, roundId, [school("A", 1)]));
  const jobTimes = async () =>
    (await db().execute(sql`select run_at from graphile_worker.jobs`)).map((job) => new Date(job.run_at).toISOString());
  expect(await jobTimes()).toEqual(["2090-01-10T13:00:00.000Z"]);

  await db()
    .update(rounds)
    .set({ opensAt: sql`now()` });
  await runWaitingJobs();
  expect(await stateOf(roundId)).toBe("open");
  expect(await jobTimes()).toEqual(["2090-07-02T03:59:00.000Z"]);

  await db()
    .update(rounds)
    .set({ closesAt: sql`now()` });
  await runWaitingJobs();
  expect(await lastEntry()).toMatchObject({ action: "round.closed", actor: "schedule" });
});

test("a job that comes before the round's time does nothing", async () => {
  const draft = await createRound(ADMIN, NEW_ROUND);
  await db().transaction((tx) => storeSchools(tx, draft, [school("A", 1)]));
  const { roundId } = await seedRound({ schools: [school("A", 1)] });
  await extendDeadline(ADMIN, roundId, { ...LATER, reason: "Snow." });
  await runWaitingJobs();
  expect([await stateOf(draft), await stateOf(roundId)]).toEqual(["draft", "open"]);
  await expect(
    extendDeadline(ADMIN, roundId, { ...LATER, closesAt: "2090-01-01T12:00", reason: "Snow." }),
  ).rejects.toThrow("later");
});

test("an opening that cannot happen is logged and shown", async () => {
  const roundId = await createRound(ADMIN, NEW_ROUND);
  await db()
    .update(rounds)
    .set({ opensAt: sql`now()` });
  await runWaitingJobs();
  expect(await lastEntry()).toMatchObject({
    action: "round.open_failed",
    reason: expect.stringContaining("Add schools"),
  });
  expect((await roundCounts(ADMIN, await getRound(roundId))).missedOpening).toBe(true);
});

test("reopening needs a reason, keeps the commitment, and ends with the freeze", async () => {
  const scene = { schools: [school("A", 1)], children: [child("c1", ["A"])] };
  const { roundId } = await seedRound({ ...scene, state: "closed" });
  const before = await db().select().from(commitments);
  await expect(reopenRound(ADMIN, roundId, { ...LATER, reason: " " })).rejects.toThrow("Enter the reason");
  await reopenRound(ADMIN, roundId, { ...LATER, reason: "Storm" });
  expect(await lastEntry()).toMatchObject({ action: "round.reopened", reason: "Storm" });
  expect((await getRound(roundId)).acceptsLists).toBe(true);
  expect(await db().select().from(commitments)).toEqual(before);
  await expect(savePolicy(ADMIN, roundId, policyValues(DEFAULT_POLICY))).rejects.toThrow("locked");

  const frozen = await seedRound({ ...scene, state: "frozen" });
  await expect(reopenRound(ADMIN, frozen.roundId, { ...LATER, reason: "Storm" })).rejects.toThrow("is frozen");
});

test("a copy has the policy, the schools and last year's demand, and no child", async () => {
  const earlier = await seedRound({
    policy: { walkMiles: 2 },
    schools: [school("A", 1), school("B", 5), school("C", 5)],
    children: [child("c1", ["A", "B"]), child("c2", ["A"])],
  });
  const copy = { ...NEW_ROUND, copyFrom: String(earlier.roundId) };
  const roundId = await createRound(ADMIN, copy);
  expect((await getRound(roundId)).policy).toEqual({ ...DEFAULT_POLICY, tickets: "lottery_id", walkMiles: 2 });
  expect((await loadSchools(db(), roundId)).map(({ grades }) => grades[0].previousApplicants)).toEqual([2, 1, 0]);
  expect(await db().$count(applications)).toBe(2);
  await expect(createRound(ADMIN, copy)).rejects.toThrow("already a round named");
});
