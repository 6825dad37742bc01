import { expect, it } from "vitest";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { ADMIN, advance, child, school, seedRound } from "@/test/support/rounds";
import { bundleOf, decline, forChild, liveSeats, previewRepair, repair, workOnRepair } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { leaveYear } from "../seats/answer-seat";
import { waitsOfChild } from "../seats/child-seats";
import { confirmRepair } from "./repairs";

useDatabase();

/** Tiers alone decide: Ana gets A and Ben gets B. Cam ranks nothing. */
const seed = (state) =>
  seedRound({
    state,
    schools: [school("A", 1), school("B", 1)],
    children: [
      child("Ana", ["A"], { walkZoneSchools: ["A"] }),
      child("Ben", ["A", "B"], { walkZoneSchools: ["B"] }),
      child("Cam", []),
    ],
  });
const BENS_SIBLING = { kind: "priority", studentId: "Ben", schoolId: "A", criterion: "sibling", met: true };

it("replaces the run before publishing, and keeps both", async () => {
  const { roundId, ids } = await seed("matched");
  expect((await repair(roundId, BENS_SIBLING)).effects).toEqual([
    { studentId: "Ana", before: "A", after: null, outcome: "moves" },
    { studentId: "Ben", before: "B", after: "A", outcome: "moves" },
  ]);
  await advance(roundId, "published");
  expect(await liveSeats(ids)).toEqual(["Ben held A"]);
  const bundle = await bundleOf(roundId);
  expect([bundle.runs.length, bundle.afterPublishing.run, checkBundle(bundle)]).toEqual([2, 2, []]);
});

it("only adds an offer after publishing, on the same lottery though a child has left since", async () => {
  const { roundId, ids } = await seed("published");
  await leaveYear(forChild(ids.Cam));
  expect((await repair(roundId, BENS_SIBLING)).effects.map(({ outcome }) => outcome)).toEqual(["keeps", "offered"]);
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Ben held B", "Ben offered A"]);
  const bundle = await bundleOf(roundId);
  const [first, second] = bundle.runs.map(({ placements }) => placements.map(({ position }) => position));
  expect([second, checkBundle(bundle)]).toEqual([first, []]);
});

it("offers the seats of a count that was too low, once", async () => {
  const { roundId, ids } = await seed("published");
  await repair(roundId, { kind: "seats", schoolId: "A", grade: "K", seats: 2 });
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Ben held B", "Ben offered A"]);
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
});

it("puts a child whose list was lost on its waiting lists", async () => {
  const { roundId, ids } = await seed("published");
  expect(await repair(roundId, { kind: "ranking", studentId: "Cam", ranking: ["B"] })).toMatchObject({
    status: "applied",
    effects: [],
  });
  expect(await waitsOfChild(ids.Cam)).toMatchObject([{ schoolId: "B", place: 1 }]);
});

it("puts a child who gave up a wrongly ranked seat on the list that she should have been on", async () => {
  const { roundId, ids } = await seedRound({
    state: "published",
    schools: [school("A", 1), school("B", 1), school("C", 1)],
    children: [child("Ana", ["A"], { walkZoneSchools: ["A"] }), child("Ben", ["B", "A", "C"])],
  });
  await decline(ids.Ben);
  await repair(roundId, { kind: "ranking", studentId: "Ben", ranking: ["A", "B", "C"] });
  expect(await waitsOfChild(ids.Ben)).toMatchObject([{ schoolId: "A" }]);
  expect(await liveSeats(ids)).toEqual(["Ana held A"]);
});

/** Tiers put them in the order of their names. */
const inOrder = (...types) =>
  types.map((type, place) =>
    child(["Ana", "Ben", "Cam", "Dee"][place], ["A"], {
      type,
      siblingSchools: place < 2 ? ["A"] : [],
      walkZoneSchools: place % 2 === 0 ? ["A"] : [],
    }),
  );

it("raises the quotas of a band with the seats, so that the list goes on moving", async () => {
  const { roundId, ids } = await seedRound({
    state: "published",
    schools: [school("A", 1)],
    children: inOrder("a", "a", "a", "a"),
    policy: { quotaBand: { points: 0, mix: [["a", 100]] } },
  });
  await repair(roundId, { kind: "seats", schoolId: "A", grade: "K", seats: 3 });
  await decline(ids.Ana);
  expect(await liveSeats(ids)).toEqual(["Ben offered A", "Cam offered A", "Dee offered A"]);
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
});

it.each([
  [{ kind: "type", studentId: "Ana", type: "b" }],
  [{ kind: "quota", schoolId: "A", grade: "K", type: "a", cap: 2 }],
])("keeps the corrected quotas after %j", async (correction) => {
  const { roundId, ids } = await seedRound({
    state: "published",
    schools: [school("A", 3, { quotas: [["a", 1]] })],
    children: inOrder("a", "a", "a", "a"),
  });
  await repair(roundId, correction);
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Ben offered A"]);
  await leaveYear(forChild(ids.Ben));
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Cam offered A"]);
  const bundle = await bundleOf(roundId);
  expect(checkBundle(bundle)).toEqual([]);
  bundle.afterPublishing.changes.shift();
  expect(checkBundle(bundle)).toEqual([expect.stringContaining("there was no room")]);
});

it("repairs several mistakes as one, and keeps them when an addition is impossible", async () => {
  const { roundId, ids } = await seedRound({
    state: "published",
    schools: [school("A", 1)],
    children: [child("Ana", ["A"], { walkZoneSchools: ["A"] }), child("Ben", ["A"]), child("Cam", ["A"])],
  });
  await previewRepair(roundId, BENS_SIBLING);
  const { id, ...kept } = await previewRepair(roundId, { ...BENS_SIBLING, studentId: "Zed" });
  expect(kept).toMatchObject({
    status: "previewed",
    corrections: [BENS_SIBLING],
    failure: expect.stringContaining("Zed"),
  });
  await previewRepair(roundId, { ...BENS_SIBLING, studentId: "Cam" });
  await confirmRepair(ADMIN, id, 1);
  expect(await workOnRepair(roundId)).toMatchObject({ status: "previewed" });
  await repair(roundId, { ...BENS_SIBLING, studentId: "Cam", criterion: "walk_zone" });
  expect(await liveSeats(ids)).toEqual(["Ana held A", "Cam offered A"]);
  expect(checkBundle(await bundleOf(roundId))).toEqual([]);
});

it("gives a missed sibling at every program of the campus", async () => {
  const { roundId, ids } = await seedRound({
    state: "matched",
    schools: [school("A", 1, { campusId: "north" }), school("B", 1, { campusId: "north" })],
    children: [child("Ana", ["B"], { walkZoneSchools: ["B"] }), child("Ben", ["B"])],
  });
  await repair(roundId, BENS_SIBLING);
  await advance(roundId, "published");
  expect(await liveSeats(ids)).toEqual(["Ben held B"]);
});

it("says when a waiting list has passed the corrected child over", async () => {
  const [ana, , cam, dee] = inOrder(null, null, null, null);
  const { roundId, ids } = await seedRound({
    state: "published",
    schools: [school("A", 1)],
    children: [ana, cam, dee],
  });
  await decline(ids.Ana);
  const { effects } = await previewRepair(roundId, { ...BENS_SIBLING, studentId: "Dee" });
  expect(effects).toEqual([{ studentId: "Dee", before: null, after: "A", outcome: "passed_over" }]);
});

it("changes nothing in a preview, and shows it again if it has gone stale", async () => {
  const { roundId, ids } = await seed("published");
  const { id } = await previewRepair(roundId, BENS_SIBLING);
  await leaveYear(forChild(ids.Ben));
  await confirmRepair(ADMIN, id, 1);
  expect(await workOnRepair(roundId)).toMatchObject({
    status: "previewed",
    failure: expect.stringContaining("Check it again"),
  });
  expect((await bundleOf(roundId)).runs).toHaveLength(1);
});

it.each([
  [{ ...BENS_SIBLING, studentId: "Zed" }, "Zed was not in this round's lottery"],
  [{ kind: "ranking", studentId: "Ben", ranking: ["Z"] }, "no school Z"],
  [{ kind: "seats", schoolId: "A", grade: "K", seats: 1 }, "nothing to repair"],
])("refuses %j", async (correction, cause) => {
  const { roundId } = await seed("matched");
  expect(await previewRepair(roundId, correction)).toMatchObject({
    status: "failed",
    failure: expect.stringContaining(cause),
  });
});
