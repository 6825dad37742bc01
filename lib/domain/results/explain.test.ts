import { describe, expect, test } from "vitest";
import { tierAt } from "@/lib/domain/lottery/snapshot-types";
import { forAll } from "@/test/support/small-markets";
import { smallRounds, snapshotOf } from "@/test/support/small-rounds";
import { compareStandings, explainPlacement, standingAt } from "./explain";
import { runRound } from "./run-round";

const SIZE = { students: 16, schools: 4, mostSeats: 4 };

/** Calls `check` with each reason and the whole run, and returns the kinds of reason that came up. */
function forEachReason(mechanism, check) {
  const kinds = new Set();
  forAll(smallRounds(mechanism, SIZE), 200, ({ snapshot, seed }) => {
    const [{ students, schools }] = snapshot.markets;
    const outcome = runRound(snapshot, seed);
    const children = students.map((student, index) => ({ ...student, ...outcome.placements[index] }));
    for (const child of children) {
      const ranked = outcome.schools.filter(({ schoolId }) => child.ranking.includes(schoolId));
      const reasons = explainPlacement(snapshot.policy, child, child, ranked);
      expect(reasons.map(({ schoolId }) => schoolId)).toEqual(
        child.ranking.slice(0, child.choice ? child.choice - 1 : undefined),
      );
      expect(JSON.stringify(reasons)).not.toMatch(/"i\d/);
      for (const reason of reasons) {
        kinds.add(reason.kind);
        const school = schools.find(({ id }) => id === reason.schoolId);
        check({ reason, child, school, admitted: children.filter(({ schoolId }) => schoolId === school.id) });
      }
    }
  });
  return [...kinds].sort();
}

const standing = (child, kind) => standingAt(child, child.position, kind);
const byPosition = (a, b) => a.position - b.position;

function expectLine({ own, cutoff }, child, winners, kind, compare = compareStandings) {
  expect(own).toEqual(standing(child, kind));
  expect(cutoff).toEqual(
    winners
      .map((winner) => standing(winner, kind))
      .sort(compare)
      .at(-1),
  );
  expect(compare(own, cutoff)).toBeGreaterThan(0);
}

function expectTrue(mechanism, { reason, child, school, admitted }) {
  const compare = mechanism === "serial" ? byPosition : compareStandings;
  if (reason.kind === "no_seats") return expect(school.seats).toBe(0);
  if (reason.kind === "quota") {
    const sameType = admitted.filter(({ type }) => type === child.type);
    expect(school.quotas).toContainEqual([child.type, reason.cap]);
    expect(sameType).toHaveLength(reason.cap);
    if (mechanism === "ttc" || reason.cap === 0) return expect(reason.cutoff).toBeNull();
    return expectLine(reason, child, sameType, { schoolId: school.id, reserve: null }, compare);
  }

  expect([admitted.length, reason.seats]).toEqual([school.seats, school.seats]);
  const kindOf = (winner) => winner.via ?? { schoolId: school.id, reserve: winner.reserve };
  const winnersByLine = reason.lines.map((line) => {
    const kind = { schoolId: line.schoolId ?? school.id, reserve: line.reserve };
    const winners = admitted.filter(
      (each) => kindOf(each).schoolId === kind.schoolId && kindOf(each).reserve === kind.reserve,
    );
    expectLine(line, child, winners, kind, compare);
    return winners;
  });
  expect(winnersByLine.flat()).toHaveLength(school.seats);
}

describe("every stated reason is true of its run", () => {
  test.each([
    ["da", ["cutoff", "no_seats", "quota"]],
    ["serial", ["cutoff", "no_seats", "quota"]],
    ["ttc", ["no_seats", "quota", "taken"]],
  ])("under %s", (mechanism, kinds) => {
    expect(forEachReason(mechanism, (facts) => expectTrue(mechanism, facts))).toEqual(kinds);
  });
});

test("under TTC, a placed child meets the cutoff of the priority that won her seat", () => {
  forAll(smallRounds("ttc", SIZE), 100, ({ snapshot, seed }) => {
    const { placements, schools } = runRound(snapshot, seed);
    placements.forEach(({ schoolId, reserve, via, position }, index) => {
      if (schoolId === null) return expect(via).toBeNull();
      const { trades } = schools
        .find((each) => each.schoolId === schoolId)
        .kinds.find((each) => each.reserve === reserve);
      const { cutoff } = trades.find((each) => each.schoolId === via.schoolId && each.reserve === via.reserve);
      const own = standingAt(snapshot.markets[0].students[index], position, via);
      expect(compareStandings(own, cutoff)).toBeLessThanOrEqual(0);
    });
  });
});

test("a child outside a reserve's group is shown both kinds of seat", () => {
  const snapshot = snapshotOf(
    [{ id: "oak", seats: 2, reserves: [{ group: "walk_zone", seats: 1 }] }],
    [
      { id: "sibling", ranking: ["oak"], tiers: [{ tier: 1, schools: ["oak"] }] },
      { id: "walker", ranking: ["oak"], groups: [{ group: "walk_zone", schools: ["oak"] }] },
      { id: "other", ranking: ["oak"], baseTier: 2 },
    ],
  );
  const { placements, schools } = runRound(snapshot, "seed");
  expect(explainPlacement(snapshot.policy, snapshot.markets[0].students[2], placements[2], schools)).toMatchObject([
    {
      kind: "cutoff",
      lines: [
        { reserve: null, own: { tier: 2 }, cutoff: { tier: 1 } },
        { reserve: "walk_zone", own: { tier: 2, inGroup: false }, cutoff: { tier: 4, inGroup: true } },
      ],
    },
  ]);
});

test("a named tier counts even where it is worse than the base tier", () => {
  const student = { baseTier: 2, tiers: [{ tier: 5, schools: ["oak"] }] };
  expect([tierAt(student, "oak"), tierAt(student, "elm")]).toEqual([5, 2]);
});
