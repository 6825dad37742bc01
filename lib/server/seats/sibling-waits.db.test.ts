import { expect, it } from "vitest";
import { db } from "@/db/client";
import { notices } from "@/db/schema";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { child, school, seedRound } from "@/test/support/rounds";
import { bundleOf, decline, forChild, liveSeats, repair } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { acceptSeat } from "./answer-seat";
import { seatsOfChild, waitsOfChild } from "./child-seats";
import { waitsWithHistory } from "./wait-history";

useDatabase();

const family = { guardianEmail: "parent@example.org", address: "1 Elm St" };
const schools = [school("A", 1, { campusId: "C" }), school("Upper", 1, { grade: "6", campusId: "C" })];
const children = [
  child("Ben", ["Upper"], { ...family, grade: "6" }),
  child("Ana", ["A"], family),
  child("Cam", ["A"], { siblingSchools: ["A"] }),
  child("Dee", ["A"], { walkZoneSchools: ["A"] }),
];

async function benAccepts(policy) {
  const { roundId, ids } = await seedRound({ schools, children, policy, state: "published" });
  const place = async () => (await waitsOfChild(ids.Ana))[0].place;
  const before = await place();
  await acceptSeat(forChild(ids.Ben), (await seatsOfChild(ids.Ben)).held.id);
  return { roundId, ids, place, before };
}

const told = async () =>
  (await db().select().from(notices).orderBy(notices.id))
    .map(({ kind }) => kind)
    .filter((kind) => kind.startsWith("sibling"));

it.each(["da", "ttc"])(
  "under %s moves her up once he accepts a seat on the campus, and back if he gives it up",
  async (mechanism) => {
    const { roundId, ids, place, before } = await benAccepts({ mechanism });
    expect([before, await place()]).toEqual([2, 1]);
    expect((await waitsWithHistory(ids.Dee))[0].history.moves).toEqual([{ move: "correctedAhead", children: 1 }]);
    await decline(ids.Ben);
    expect([await place(), await told()]).toEqual([2, ["siblingPriority", "siblingPriorityEnded"]]);
    expect(checkBundle(await bundleOf(roundId))).toEqual([]);
  },
);

it("offers her the next seat, which a repair does not take for a missed offer and the verifier checks", async () => {
  const { roundId, ids } = await benAccepts();
  await decline(ids.Cam);
  await repair(roundId, { kind: "seats", schoolId: "Upper", grade: "6", seats: 2 });
  expect(await liveSeats(ids)).toEqual(["Ana offered A", "Ben held Upper"]);
  const bundle = await bundleOf(roundId);
  expect(checkBundle(bundle)).toEqual([]);
  bundle.year.changes.find(({ sibling }) => sibling).sibling = "Dee";
  expect(checkBundle(bundle)).toEqual([expect.stringContaining("her sibling holds no seat")]);
});

it("does nothing where the policy has no sibling priority", async () => {
  const { place, before } = await benAccepts({ tiers: [["walk_zone"]] });
  expect([await place(), await told()]).toEqual([before, []]);
});
