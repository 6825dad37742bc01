import { describe, expect, it } from "vitest";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { laterRecord } from "@/lib/server/records/later-record";
import { getRound } from "@/lib/server/rounds/round";
import { ADMIN, advance, child, school, seedRound } from "@/test/support/rounds";
import { bundleOf, decline, forChild, liveSeats, repair } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { leaveList } from "./answer-seat";
import { addSeats } from "./manage-seats";
import { waitsWithHistory } from "./wait-history";

useDatabase();

const policy = {
  facts: ["a", "b", "c", "d"].map((id) => ({ id, label: id, schools: null })),
  tiers: [["a"], ["b"], ["c"], ["d"]],
};
const NAMES = ["Ana", "Ben", "Cam", "Dee", "Eve"];

/** Five children who stand in the order of their names, for one seat. */
const seedLine = (more = {}) =>
  seedRound({
    policy,
    state: "published",
    schools: [school("A", 1)],
    children: NAMES.map((name, place) => child(name, ["A"], { facts: policy.tiers[place] ?? [] })),
    ...more,
  });

const priority = (studentId, criterion, met) => ({ kind: "priority", studentId, schoolId: "A", criterion, met });

describe("a bundle fails, with the cause,", () => {
  async function failuresAfter(change) {
    const { roundId, ids } = await seedLine();
    await decline(ids.Ana);
    await repair(roundId, priority("Eve", "d", true));
    const bundle = await bundleOf(roundId);
    expect(checkBundle(bundle)).toEqual([]);
    bundle.afterPublishing.changes = [];
    change(bundle, bundle.year);
    return checkBundle(bundle);
  }
  const afterOffer = (year) => year.changes.findIndex(({ kind }) => kind === "offered");

  it("when an offer skipped a child", async () => {
    const failures = await failuresAfter((_, year) => {
      for (const each of [...year.changes.slice(afterOffer(year)), ...year.seats])
        if (each.studentId === "Ben") each.studentId = "Cam";
    });
    expect(failures).toEqual([expect.stringMatching(/student Cam, school A.*skipped student Ben/)]);
  });

  it("when a seat was kept free", async () => {
    const failures = await failuresAfter((_, year) => {
      year.changes = year.changes.slice(0, afterOffer(year));
      year.seats = [];
    });
    expect(failures).toEqual([
      expect.stringContaining("school A kept a seat free in grade K while student Ben waited"),
    ]);
  });

  it("when a child was left off the list, or put in another place", async () => {
    const failures = await failuresAfter((_, year) => {
      year.changes = year.changes.filter(({ studentId }) => studentId !== "Cam");
      year.changes.find(({ studentId }) => studentId === "Dee").tier = 9;
    });
    expect(failures).toEqual([
      expect.stringMatching(/student Dee.*another place in that line/),
      expect.stringContaining("Student Cam was never put on the waiting list"),
    ]);
  });

  it("when a placement is hidden", async () => {
    const failures = await failuresAfter((_, year) =>
      year.seats.push({ studentId: "Dee", grade: "K", schoolId: "A", status: "held" }),
    );
    expect(failures).toEqual([
      "Student Dee holds a seat at school A, grade K, and no change in the book gave it to her.",
    ]);
  });

  it("when a repair is dropped", async () => {
    expect(await failuresAfter(({ runs }) => runs.pop())).toContainEqual(
      expect.stringContaining("A repair is missing"),
    );
  });

  it("when a repair is dropped from its list too", async () => {
    const failures = await failuresAfter(({ runs, repairs }) => runs.pop() && repairs.pop());
    expect(failures).toContainEqual(expect.stringContaining("is not among the bundle's runs"));
  });
});

describe("a repair makes good the offer that was missed", () => {
  it.each([
    ["by the corrected child", priority("Eve", "a", true), "Eve"],
    ["by the child behind one who had a priority by mistake", priority("Ben", "b", false), "Cam"],
  ])("%s", async (_, correction, owed) => {
    // Ana stays first whatever the lottery, so the match itself does not change.
    const ahead = { ...policy, tiers: [["sibling"], ...policy.tiers] };
    const children = NAMES.map((name, place) =>
      child(name, ["A"], { facts: policy.tiers[place] ?? [], siblingSchools: place === 0 ? ["A"] : [] }),
    );
    const { roundId, ids } = await seedLine({ policy: ahead, children });
    await decline(ids.Ana);
    await repair(roundId, correction);
    const offers = ["Ben offered A", `${owed} offered A`];
    expect(await liveSeats(ids)).toEqual(offers);
    await repair(roundId, priority("Dee", "d", false));
    expect(await liveSeats(ids), "and only once").toEqual(offers);

    const bundle = await bundleOf(roundId);
    expect(checkBundle(bundle)).toEqual([]);
    bundle.year.changes.find(({ source }) => source === "repair").studentId = "Dee";
    expect(checkBundle(bundle)).toContainEqual(expect.stringMatching(/student Dee.*no repair places her there/));
  });

  it("but not to a child who has left the list", async () => {
    const { roundId, ids } = await seedLine();
    await decline(ids.Ana);
    await leaveList(forChild(ids.Cam), "A");
    await repair(roundId, priority("Ben", "b", false));
    expect(await liveSeats(ids)).not.toContain("Cam offered A");
  });
});

it("tells a family why its place moved, backwards too", async () => {
  const { roundId, ids } = await seedLine();
  const dees = async () => (await waitsWithHistory(ids.Dee))[0];
  expect(await dees()).toMatchObject({ place: 3, history: { startedAt: 3, moves: [] } });
  await leaveList(forChild(ids.Cam), "A");
  await repair(roundId, priority("Eve", "c", true));
  await decline(ids.Ana);
  expect(await dees()).toMatchObject({
    place: 2,
    history: {
      startedAt: 3,
      moves: [
        { move: "offered", children: 1 },
        { move: "left", children: 1 },
        { move: "correctedAhead", children: 1 },
      ],
    },
  });
});

it("posts repairs, added seats and how seats were given, and no reason or small count", async () => {
  const children = Array.from({ length: 30 }, (_, index) => child(`Kid${index}`, ["A", "B"]));
  const { roundId, ids } = await seedRound({ schools: [school("A", 12), school("B", 3)], children, state: "matched" });
  await repair(roundId, { kind: "seats", schoolId: "A", grade: "K", seats: 14, reason: "Kid7 was miscounted." });
  await advance(roundId, "published");
  await addSeats(ADMIN, roundId, "K", "B", { seats: "2", type: "", reason: "For Kid7." });
  const record = await laterRecord(await getRound(roundId), ["A", "B"]);
  const few = { waiting: null, decision: null };
  expect(record).toEqual({
    repairs: [
      {
        at: expect.any(Date),
        hash: (await bundleOf(roundId)).runs[1].snapshotHash,
        kinds: ["seats"],
        afterPublishing: false,
      },
    ],
    resized: [{ schoolId: "B", grade: "K", from: 3, to: 5 }],
    sources: {
      schools: [
        { schoolId: "A", lottery: 14, ...few },
        { schoolId: "B", lottery: null, ...few },
      ],
      total: few,
    },
  });
  expect(JSON.stringify(record)).not.toMatch(new RegExp(["Kid", ...Object.values(ids)].join("|")));
});
