import { expect, it } from "vitest";
import { db } from "@/db/client";
import { Lines } from "@/lib/domain/seats/line-ledger";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { randomYear } from "@/test/support/random-year";
import { child, school, seedRound } from "@/test/support/rounds";
import { bundleOf, enterLate } from "@/test/support/seats";
import { useDatabase } from "@/test/support/use-database";
import { brokenRules, readYear } from "@/test/support/year-rules";
import { loadYearChanges } from "./seat-changes";

useDatabase();

const AT_ONCE = 4;
const MOST_STEPS = 120;
const STEPS_AFTER_LAST_ROUND = 6;
const YEARS = Number(process.env.FAIRSEAT_TEST_YEARS ?? 12);
const CASES = Array.from({ length: YEARS }, (_, seed) => [
  ["plain", "quotas", "reserves"][seed % 3],
  ["da", "ttc"][seed % 2],
  seed,
]);

it.each(CASES)(
  "keeps the five rules through a whole year of random moves, several at once: %s, %s, seed %i",
  { timeout: 300_000 },
  async (rule, mechanism, seed) => {
    const district = randomYear(`year ${seed}`, rule, mechanism);
    let year = await readYear();
    async function check() {
      const before = year;
      year = await readYear();
      expect(brokenRules(before, year, district.facts), `after ${district.played.slice(-AT_ONCE - 1)}`).toEqual([]);
    }

    for (let step = 0, left = STEPS_AFTER_LAST_ROUND; left > 0; step++) {
      expect(step, "the rounds get published").toBeLessThan(MOST_STEPS);
      expect(await district.step(year, AT_ONCE)).toEqual([]);
      await check();
      if (district.isPublished(year)) left--;
    }
    const lines = new Lines();
    for (const change of await loadYearChanges(db(), year.rounds[0].year_id)) lines.apply(change);
    const recorded = district.facts.rooms.flatMap(({ grade, school_id: schoolId }) => lines.at({ grade, schoolId }));
    const standing = ({ line, tier, position, type }) => String([line, tier, position, type]);
    expect(recorded.map(standing).sort(), "the record of the lists").toEqual(year.waits.map(standing).sort());
    for (const roundId of district.roundIds) expect(checkBundle(await bundleOf(roundId))).toEqual([]);
    await district.close();
    await check();

    expect([year.waits, year.seats.filter(({ status }) => status === "offered")]).toEqual([[], []]);
    for (const roundId of district.roundIds) expect(checkBundle(await bundleOf(roundId))).toEqual([]);
    expect(new Set(district.played).size, "kinds of move that went through").toBeGreaterThan(10);
  },
);

it("is checked by rules that can each fail", async () => {
  const people = {
    Ana: { name: "Ana", type: null },
    Ben: { name: "Ben", type: null },
    Lia: { name: "Lia", type: null },
  };
  const children = [child("Ana", ["A"], { siblingSchools: ["A"] }), child("Ben", ["A", "B"])];
  const { roundId, ids } = await seedRound({ schools: [school("A", 1), school("B", 1)], children, state: "published" });
  const lia = await enterLate(roundId, "Lia", ["A"]);
  const before = await readYear();
  const broken = (change, seats = 9) => {
    const after = structuredClone(before);
    change(
      after,
      after.seats.find((seat) => seat.application_id === ids.Ana),
    );
    const rooms = ["A", "B"].map((id) => ({ school_id: id, grade: "K", seats, quotas: [] }));
    return brokenRules(before, after, { rooms, personOf: (name) => people[name], did: () => false });
  };
  const offerToLia = ({ seats }, seat) =>
    seats.push({ ...seat, id: "0", child_id: null, application_id: lia, status: "offered", source: "waiting_list" });

  expect(broken(() => {}, 1)).toEqual([]);
  expect(broken(({ seats }, seat) => seats.push({ ...seat, school_id: "B" }))).toEqual(["1: Ana holds two seats"]);
  expect(broken(offerToLia, 1)).toContain("2: A K is over its 1 seats");
  expect(broken((_, seat) => (seat.status = "released"))).toEqual(["3: Ana lost her seat as released"]);
  expect(broken(offerToLia)).toEqual(["4: Lia went ahead of Ben at A"]);
  expect(broken((after) => (after.waits = []))).toContain("5: Ben fell off A's list");
});
