import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { children, letters, notices, seats, tickets, whatIfs } from "@/db/schema";
import { stageOf } from "@/lib/domain/applications/child-progress";
import { sha256 } from "@/lib/domain/platform/sha256";
import { policyValues } from "@/lib/domain/rounds/policy-form";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { tableDigests } from "@/test/support/digests";
import { importText } from "@/test/support/imports";
import { ADMIN, advance, child, closeYearOf, guardian, school, seedRound } from "@/test/support/rounds";
import { bundleOf, decline, enterLate, forChild, liveSeats, repair } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { findChild } from "../applications/application";
import { correctChild, recordValues } from "../applications/correct-child";
import { saveAddress } from "../applications/home";
import { loadApplicants } from "../applications/load-applicants";
import { addChild } from "../applications/start-application";
import { setWithdrawn } from "../applications/withdraw";
import { answerWhatIf } from "../results/answer-what-if";
import { publishedResult } from "../results/published-result";
import { getRound } from "../rounds/round";
import { amendPolicy } from "../steps/amend-policy";
import { cancelRound } from "../steps/cancel-round";
import { closeYear } from "../steps/close-year";
import { createRound } from "../steps/create-round";
import { closeSchool } from "../steps/edit-schools";
import { eraseHousehold } from "./erase";
import { mergeChildren } from "./merge-children";

useDatabase();

const reason = "The office made a mistake.";
const schools = [school("A", 1), school("B", 2)];
const pupils = [child("Ana", ["A", "B"], { siblingSchools: ["A"] }), child("Ben", ["A", "B"], { guardianEmail: null })];
const seed = (state, more) => seedRound({ schools, children: pupils, state, secret: "mistakes", ...more });
const toldOf = async (kind) => [
  await db().$count(notices, eq(notices.kind, kind)),
  await db().$count(letters, eq(letters.kind, kind)),
];

const copyOf = (roundId, more) =>
  createRound(ADMIN, {
    ...{ name: "Again", opensAt: "", closesAt: "2099-01-01T12:00", resultsAt: "", publicSource: "Dice" },
    ...{ needsSecondAdmin: false, mechanism: "da", copyFrom: String(roundId), ...more },
  });

/** Runs a change's first step, which must leave every table as it was. */
async function previewed(change) {
  const before = await tableDigests();
  const shown = await change(false);
  expect(await tableDigests()).toEqual(before);
  expect(await change(true)).toEqual(shown);
  return shown;
}

describe("amending a round", () => {
  it("takes a closed school off the lists, tells its families by mail or letter, and gives them time", async () => {
    const { roundId, ids } = await seed("closed", { children: [...pupils, child("Cal", ["B"])] });
    const shown = await previewed((confirmed) =>
      closeSchool(ADMIN, roundId, { schoolId: "A", grade: "", reason }, confirmed),
    );
    // The deadline moves, which is news for Cal too.
    expect(shown).toMatchObject({ affected: 3, examples: ["Ana", "Ben", "Cal"] });
    expect((await findChild(ids.Ana)).submittedRanking).toEqual(["B"]);
    expect(await toldOf("amended")).toEqual([2, 1]);
    expect(await getRound(roundId)).toMatchObject({ state: "open", acceptsLists: true });
  });

  it("needs a reason, keeps honest ranking safe, and ends at the freeze", async () => {
    const { roundId } = await seed("open");
    const { policy } = await getRound(roundId);
    const amendTo = (changes) => amendPolicy(ADMIN, roundId, { ...policyValues(policy), reason, ...changes }, true);
    await expect(amendTo({ mechanism: "ttc", reason: "" })).rejects.toThrow(/Give a reason/);
    await expect(amendTo({ mechanism: "boston" })).rejects.toThrow();
    await amendTo({ mechanism: "ttc" });
    expect((await getRound(roundId)).policy.mechanism).toBe("ttc");
    await advance(roundId, "frozen");
    await expect(amendTo({ mechanism: "da" })).rejects.toThrow(/frozen/);
  });
});

describe("cancelling a round", () => {
  it("tells its families, and lets a new round take the applications whole", async () => {
    const { roundId, yearId, ids } = await seed("frozen");
    await previewed((confirmed) => cancelRound(ADMIN, roundId, { reason }, confirmed));
    expect(await toldOf("cancelled")).toEqual([1, 1]);
    const next = await copyOf(roundId, { year: String(yearId), moveApplications: true });
    await advance(next, "published");
    expect(await toldOf("moved")).toEqual([1, 1]);
    expect(await liveSeats(ids)).toEqual(["Ana held A", "Ben held B"]);
    expect(checkBundle(await bundleOf(next))).toEqual([]);
  });

  it("moves the late application of a child who had withdrawn and come back", async () => {
    const { roundId, yearId, ids } = await seed("open");
    await setWithdrawn(forChild(ids.Ana), true, { reason });
    await advance(roundId, "frozen");
    const again = await enterLate(roundId, "Ana", ["B"]);
    await cancelRound(ADMIN, roundId, { reason }, true);
    const next = await copyOf(roundId, { year: String(yearId), moveApplications: true });
    expect(await findChild(again)).toMatchObject({ roundId: next, late: false });
  });

  it("is refused after the draw", async () => {
    const { roundId } = await seed("drawn");
    await expect(cancelRound(ADMIN, roundId, { reason }, true)).rejects.toThrow(/drawn/);
  });
});

it("corrects a name and a home after the freeze, and leaves the frozen round as it was", async () => {
  const { roundId, ids } = await seed("published");
  const bundle = await bundleOf(roundId);
  const values = { ...recordValues(await findChild(ids.Ana)), firstName: "Anna", address: "9 New Street", reason };
  await previewed((confirmed) => correctChild(ADMIN, ids.Ana, values, confirmed));
  expect(await findChild(ids.Ana)).toMatchObject({
    firstName: "Anna",
    address: null,
    currentHome: { address: "9 New Street" },
  });
  expect(await toldOf("corrected")).toEqual([1, 0]);
  expect(await bundleOf(roundId)).toEqual(bundle);
  await repair(roundId, { kind: "ranking", studentId: "Ben", ranking: ["B"] });
  expect(checkBundle(await bundleOf(roundId))).toHaveLength(0);
});

it("merges two records of one child into one seat, and passes the other down the list", async () => {
  const { roundId, ids } = await seed("published", { children: [...pupils, child("Bem", ["B"])], schools });
  ids.Lia = await enterLate(roundId, "Lia", ["B"]);
  await previewed((confirmed) => mergeChildren(ADMIN, [ids.Ben, ids.Bem], { keep: ids.Ben, reason }, confirmed));
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Ben held B", "Lia offered B"]);
  expect((await findChild(ids.Bem)).childId).toBe((await findChild(ids.Ben)).childId);
  expect(await toldOf("merged")).toEqual([1, 0]);
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
});

it("gives a lost application its own ticket and the seat that it would have won, and moves nobody", async () => {
  const { roundId, ids } = await seed("published", { children: [child("Ana", ["A"]), child("Ben", ["B"])] });
  const posted = await db().select().from(tickets);
  ids.Lia = await enterLate(roundId, "Lia", ["A"], { siblingSchools: ["A"] });
  expect(await repair(roundId, { kind: "lost", studentId: "Lia" })).toMatchObject({ status: "applied" });
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Ben held B", "Lia offered A"]);
  const bundle = await bundleOf(roundId);
  const own = { child: await findChild(ids.Lia), round: await getRound(roundId) };
  expect(await publishedResult(own)).toMatchObject({ student: { lost: true }, placement: { schoolId: "A" } });
  const [{ id }] = await db()
    .insert(whatIfs)
    .values({ applicationId: ids.Lia, ranking: ["B", "A"] })
    .returning();
  await answerWhatIf({ id });
  expect(await db().select().from(whatIfs)).toMatchObject([{ answered: true, schoolId: "B" }]);
  const hers = expect.objectContaining({ applicationId: ids.Lia, ticket: sha256(`${bundle.lottery.seed}:Lia`) });
  expect(await db().select().from(tickets)).toEqual(expect.arrayContaining([...posted, hers]));
  expect(checkBundle(bundle)).toEqual([]);
});

describe("a closed year", () => {
  const home = { birthDate: "2021-01-01", address: "1 Old Street", home: { latitude: 42, longitude: -71 } };
  const family = [child("Ana", ["A"], { ...home, siblingSchools: ["A"] }), child("Ben", ["A", "B"])];
  const nextSchools = ["A", "B"].map((id) => ({
    ...school(id, 1),
    grades: ["K", "1"].flatMap((grade) => school(id, 1, { grade }).grades),
  }));
  const details = (firstName, birthDate, grade) => ({
    firstName,
    lastName: "Invented",
    birthDate,
    grade,
    claimedSchool: "",
  });

  it("ends offers and waits with notice, and gives next year its homes, current schools and siblings", async () => {
    const { roundId, yearId, ids } = await seed("published", { children: family });
    await previewed((confirmed) => closeYear(ADMIN, yearId, confirmed));
    expect(await toldOf("yearClosed")).toEqual([1, 0]);
    await expect(enterLate(roundId, "Lia", ["B"])).rejects.toThrow(/finished/);

    const next = await seedRound({ schools: nextSchools, followsId: yearId, state: "open" });
    const parent = await guardian("ana@example.org");
    const again = await addChild(parent, next.roundId, details("Ana", home.birthDate, "1"), ids.Ana);
    expect(await findChild(again)).toMatchObject({ studentId: "Ana", address: home.address });
    const stage = async () => stageOf(await findChild(again), await getRound(next.roundId));
    expect(await stage()).toBe("home");
    await saveAddress(parent, again, { address: home.address });
    expect(await stage()).toBe("siblings");
    const younger = await addChild(parent, next.roundId, details("Zoe", "2022-01-01", "K"));
    await saveAddress(parent, younger, { address: home.address });
    const applicantOf = async (id) => (await loadApplicants(db(), await getRound(next.roundId), id))[0];
    expect(await applicantOf(again)).toMatchObject({ currentSchool: "A" });
    expect(await applicantOf(younger)).toMatchObject({ siblingSchools: ["A"] });

    await importText(
      next.roundId,
      "roster",
      "student_id,first_name,last_name,birth_date,school_id,grade\nAna,Ana,Invented,2021-01-01,B,K\n",
      reason,
    );
    expect(await applicantOf(again)).toMatchObject({ currentSchool: "B" });
  });

  it("is followed by a copy that was drafted before its results, which reads its seats again at the freeze", async () => {
    const { roundId, ids } = await seed("open", { children: family, schools: nextSchools });
    const next = await copyOf(roundId, { year: "new" });
    await advance(roundId, "published");
    await advance(next, "open");
    const again = await addChild(await guardian("ana@example.org"), next, details("Ana", home.birthDate, "1"), ids.Ana);
    const currentSchool = async () => (await loadApplicants(db(), await getRound(next), again))[0].currentSchool;
    expect(await currentSchool()).toBe("A");
    await decline(ids.Ana);
    await advance(next, "frozen");
    expect(await currentSchool()).toBeNull();
  });

  it("lets one household be erased, and its bundle still verifies", async () => {
    const { roundId, ids } = await seed("published", { children: family });
    await expect(eraseHousehold(ADMIN, ids.Ana, { reason }, true)).rejects.toThrow(/Withdraw it first/);
    await closeYearOf(roundId);
    await previewed((confirmed) => eraseHousehold(ADMIN, ids.Ana, { reason }, confirmed));
    const tables = [
      "children",
      "households",
      "applications",
      "guardians",
      "users",
      "notices",
      "letters",
      "roster_entries",
      "audit_entries",
    ];
    const left = JSON.stringify(await Promise.all(tables.map((name) => db().execute(`select * from ${name}`))));
    expect(left).not.toMatch(/Old Street|ana@example|2021-01-01/);
    expect(left).toMatch(/ben@example/);
    expect(await db().$count(children, eq(children.firstName, "Ana"))).toBe(0);
    expect(await db().$count(seats, eq(seats.status, "held"))).toBe(2);
    expect(checkBundle(await bundleOf(roundId))).toEqual([]);
  });
});
