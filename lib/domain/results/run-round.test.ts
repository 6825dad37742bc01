import { describe, expect, test, vi } from "vitest";
import { match } from "@/lib/matching/match";
import { forAll } from "@/test/support/small-markets";
import { smallRounds, snapshotOf } from "@/test/support/small-rounds";
import { InputError } from "../platform/input-error";
import { runRound, VerificationError, verifyRound } from "./run-round";
import { prepareWhatIf } from "./what-if";

vi.mock("@/lib/matching/match", { spy: true });

const at = (tier, ...schools) => [{ tier, schools }];
const oneSeat = (id) => ({ id, seats: 1 });

/** Each has priority at the school that the other wants. */
const crossed = snapshotOf(
  [oneSeat("oak"), oneSeat("elm")],
  [
    { id: "ana", ranking: ["oak", "elm"], tiers: at(2, "elm") },
    { id: "ben", ranking: ["elm", "oak"], tiers: at(3, "oak") },
  ],
);

test("a TTC placement says which priority was traded for it", () => {
  const { placements, schools } = runRound(crossed, "seed", "ttc");
  expect(placements[0]).toMatchObject({ schoolId: "oak", choice: 1, tier: 4, via: { schoolId: "elm", reserve: null } });
  expect(schools[0].kinds[0].trades).toEqual([
    { schoolId: "elm", reserve: null, cutoff: { tier: 2, position: placements[0].position } },
  ]);
});

test("a wrong match never leaves runRound", () => {
  vi.mocked(match).mockReturnValueOnce({ pool: Int32Array.of(1, 0) });
  expect(() => runRound(crossed, "seed")).toThrow(
    expect.objectContaining({
      name: VerificationError.name,
      message: expect.stringMatching(/^Grade K: Rule 8 .*student ana, school oak/),
    }),
  );
});

test("verifyRound accepts the round's placements and faults changed ones", () => {
  const { placements } = runRound(crossed, "seed");
  const check = (changed) => verifyRound(crossed, "seed", changed).map(({ grade, rule }) => [grade, rule]);
  expect(check(placements)).toEqual([]);
  expect(check(placements.with(0, { ...placements[0], schoolId: "elm" }))).toEqual([["K", 3]]);
  expect(check([...placements, { ...placements[0], grade: "5" }])).toEqual([["5", 1]]);
});

test("under serial nobody takes a reserved seat", () => {
  const snapshot = snapshotOf(
    [{ id: "oak", seats: 1, reserves: [{ group: "walk_zone", seats: 1 }] }],
    [{ id: "ana", ranking: ["oak"], groups: [{ group: "walk_zone" }] }],
  );
  expect(runRound(snapshot, "seed", "da").placements[0].reserve).toBe("walk_zone");
  expect(runRound(snapshot, "seed", "serial").placements[0].reserve).toBeNull();
});

test("a what-if refuses a grade or school that the round lacks", () => {
  expect(() => prepareWhatIf(crossed, "5", "seed")).toThrow(InputError);
  expect(() => prepareWhatIf(crossed, "K", "seed")("ana", ["ash"])).toThrow(InputError);
});

describe("a guarantee", () => {
  function covers({ seats, reserves = [], quotas = [] }, holders, mechanism) {
    const open = reserves.reduce((left, reserve) => left - reserve.seats, seats);
    const atRisk = (type) => (mechanism === "ttc" ? holders : holders.filter((holder) => holder.type === type));
    return holders.length <= open && quotas.every(([type, cap]) => atRisk(type).length <= cap);
  }

  test.each(["da", "ttc"])("holds under %s where the open seats and the quotas cover it", (mechanism) => {
    let checked = 0;
    forAll(smallRounds(mechanism, { students: 12, schools: 4, mostSeats: 4 }), 300, ({ snapshot, seed }) => {
      const [{ students, schools }] = snapshot.markets;
      const { placements } = runRound(snapshot, seed);
      for (const school of schools) {
        const holders = students.filter(({ guaranteed }) => guaranteed?.includes(school.id));
        for (const holder of covers(school, holders, mechanism) ? holders : []) {
          expect(placements[students.indexOf(holder)].choice ?? Infinity).toBeLessThanOrEqual(
            holder.ranking.indexOf(school.id) + 1,
          );
          checked++;
        }
      }
    });
    expect(checked).toBeGreaterThan(100);
  });

  test("can fail under TTC when a trade brings in a child who uses up the holder's quota", () => {
    const snapshot = snapshotOf(
      [
        {
          id: "oak",
          seats: 2,
          quotas: [
            ["a", 1],
            ["b", 1],
          ],
        },
        oneSeat("elm"),
      ],
      [
        { id: "leaver", type: "b", ranking: ["elm", "oak"], tiers: at(1, "oak") },
        { id: "stayer", type: "a", ranking: ["oak"], tiers: at(1, "oak") },
        { id: "comer", type: "a", ranking: ["oak"], tiers: at(2, "elm") },
      ],
    );
    const stayerGets = (mechanism) =>
      new Set([..."01234567"].map((seed) => runRound(snapshot, seed, mechanism).placements[1].schoolId));
    expect(stayerGets("da")).toEqual(new Set(["oak"]));
    expect(stayerGets("ttc")).toEqual(new Set(["oak", null]));
  });
});
