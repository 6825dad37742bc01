import { expect, test } from "vitest";
import { samples } from "@/test/support/small-markets";
import { smallRounds, snapshotOf } from "@/test/support/small-rounds";
import { compareMechanisms } from "./compare";
import { runRound } from "./run-round";

const tiers = (order) => Object.entries(order).map(([school, tier]) => ({ tier, schools: [school] }));

/** Example 1 of Abdulkadiroğlu and Sönmez (2003). Its priorities leave nothing to the lottery, except under serial. */
const paper = snapshotOf(
  ["s1", "s2", "s3"].map((id) => ({ id, seats: 1 })),
  [
    { id: "i1", ranking: ["s2", "s1", "s3"], tiers: tiers({ s1: 1, s2: 2, s3: 2 }) },
    { id: "i2", ranking: ["s1", "s2", "s3"], tiers: tiers({ s1: 3, s2: 1, s3: 1 }) },
    { id: "i3", ranking: ["s1", "s2", "s3"], tiers: tiers({ s1: 2, s2: 3, s3: 3 }) },
  ],
);

test.each([
  ["da", { firstChoice: 0, passedOver: 0, couldSwap: 2, couldGame: 0 }],
  ["ttc", { firstChoice: 2, passedOver: 1, couldSwap: 0, couldGame: 0 }],
  ["boston", { firstChoice: 2, passedOver: 1, couldSwap: 0, couldGame: 1 }],
])("the paper's example under %s", (mechanism, expected) => {
  const result = compareMechanisms(paper, { seed: "seed", lotteries: 3 }).results.find(
    (each) => each.mechanism === mechanism,
  );
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, result[name].mean]))).toEqual(expected);
  expect(result).toMatchObject({ topThree: { mean: 3 }, unplaced: { most: 0 }, miles: null });
});

test("distance is the mean over placed children whose home and school are known", () => {
  const north = (latitude) => ({ latitude, longitude: 0 });
  const locations = {
    homes: new Map([
      ["i1", north(0)],
      ["i2", north(0)],
    ]),
    schools: new Map([
      ["s1", north(1)],
      ["s2", north(3)],
      ["s3", north(50)],
    ]),
  };
  const [da] = compareMechanisms(paper, { seed: "seed", lotteries: 1, locations }).results;
  // A degree of latitude is about 69.1 miles.
  expect(da.miles.mean).toBeCloseTo(2 * 69.1, 0);
});

test("lottery k is the round that the seed SEED:k gives", () => {
  for (const { snapshot, seed } of samples(smallRounds("da", { students: 16, schools: 4 }), 20)) {
    const { results } = compareMechanisms(snapshot, { seed, lotteries: 2 });
    for (const { mechanism, unplaced } of results.filter((each) => !each.lotteryPerSchool)) {
      const counts = [1, 2].map(
        (k) => runRound(snapshot, `${seed}:${k}`, mechanism).placements.filter((each) => !each.schoolId).length,
      );
      expect(unplaced).toEqual({
        mean: (counts[0] + counts[1]) / 2,
        least: Math.min(...counts),
        most: Math.max(...counts),
      });
    }
  }
});

test("a guaranteed school that the family left out is not counted as a choice", () => {
  const snapshot = snapshotOf([{ id: "oak", seats: 1 }], [{ id: "ana", ranking: ["oak"], added: 1 }]);
  expect(compareMechanisms(snapshot, { seed: "seed", lotteries: 1 }).results[0]).toMatchObject({
    firstChoice: { mean: 0 },
    topThree: { mean: 0 },
    unplaced: { mean: 0 },
  });
});
