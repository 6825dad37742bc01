import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  betterOff,
  everyRanking,
  feasibleResults,
  forAll,
  improves,
  isStable,
  permutationOf,
  rankOf,
  samples,
  smallMarkets,
  wouldBeKept,
} from "@/test/support/small-markets";
import { match, MECHANISMS, readMarket, toAssignment, verify, walkThrough, whatIf } from ".";
import { couldSwap, gainsByGaming, passedOver } from "./measures";
import { drawAt } from "./priority";

const HONEST = ["da", "ttc", "serial"];
const small = smallMarkets();
const larger = smallMarkets({ students: 24, schools: 6, mostSeats: 5 });

function resultOf(document, mechanism) {
  const market = readMarket(document);
  return Object.fromEntries(toAssignment(market, match(market, mechanism)));
}

/** The students whom some other ranking, of all there are, gets a school they prefer. */
function gainers(document, mechanism) {
  const market = readMarket(document);
  const honest = resultOf(document, mechanism);
  const rankings = everyRanking(market.schoolIds);
  return document.students.filter((student) =>
    rankings.some(
      (ranking) =>
        rankOf(student, whatIf(market, mechanism, student.id, ranking)) < rankOf(student, honest[student.id]),
    ),
  );
}

describe("trying every other ranking", () => {
  test.each(HONEST)("finds no gain under %s", (mechanism) => {
    forAll(small, 300, (document) => expect(gainers(document, mechanism)).toEqual([]));
  });

  test.each(["boston", "columbus"])("finds gains under %s, for the students whom `compare` counts", (mechanism) => {
    let gains = 0;
    forAll(small, 300, (document) => {
      const market = readMarket(document);
      const matching = match(market, mechanism);
      const counted = document.students.filter((_, student) => gainsByGaming(market, matching, mechanism, student));
      expect(counted).toEqual(gainers(document, mechanism));
      gains += counted.length;
    });
    expect(gains).toBeGreaterThan(0);
  });
});

describe("against every feasible result", () => {
  test("DA's is stable, and no stable one is better for anyone", () => {
    forAll(small, 250, (document) => {
      const result = resultOf(document, "da");
      const stable = feasibleResults(document).filter((each) => isStable(document, each));
      expect(stable).toContainEqual(result);
      expect(stable.flatMap((each) => betterOff(document, result, each))).toEqual([]);
    });
  });

  test.each(["ttc", "serial"])("%s's is feasible, and none improves on it", (mechanism) => {
    forAll(small, 250, (document) => {
      const result = resultOf(document, mechanism);
      const feasible = feasibleResults(document);
      expect(feasible).toContainEqual(result);
      expect(feasible.filter((each) => improves(document, result, each))).toEqual([]);
    });
  });

  test("the verifier accepts one only, and faults the promises of exactly those that break them", () => {
    forAll(smallMarkets({ students: 4 }), 120, (document) => {
      const feasible = feasibleResults(document);
      const rulesBroken = (each, mechanism) =>
        verify(document, Object.entries(each), mechanism).map(({ rule }) => rule);
      for (const mechanism of MECHANISMS) {
        const accepted = feasible.filter((each) => rulesBroken(each, mechanism).length === 0);
        expect(accepted).toEqual([resultOf(document, mechanism)]);
      }
      for (const each of feasible) {
        expect(rulesBroken(each, "da").some((rule) => rule < 8)).toBe(!isStable(document, each));
        expect(rulesBroken(each, "ttc").some((rule) => rule < 8)).toBe(
          feasible.some((other) => improves(document, each, other)),
        );
      }
    });
  });

  test.each(["da", "boston"])("those who could swap under %s are those whom some improvement helps", (mechanism) => {
    forAll(small, 250, (document) => {
      const market = readMarket(document);
      const result = resultOf(document, mechanism);
      const improvements = feasibleResults(document).filter((each) => improves(document, result, each));
      const helped = new Set(improvements.flatMap((each) => betterOff(document, result, each)));
      expect(new Set(couldSwap(market, match(market, mechanism)).map((index) => document.students[index]))).toEqual(
        helped,
      );
    });
  });
});

test.each(["da", "ttc", "serial", "boston"])(
  "those passed over under %s are those a school would keep",
  (mechanism) => {
    forAll(larger, 60, (document) => {
      const market = readMarket(document);
      const result = resultOf(document, mechanism);
      expect(passedOver(market, match(market, mechanism)).map((index) => document.students[index])).toEqual(
        document.students.filter((student) => wouldBeKept(document, result, student)),
      );
    });
  },
);

test("the verifier's own replay agrees with the engine on larger markets", () => {
  forAll(larger, 400, (document) => {
    for (const mechanism of MECHANISMS) {
      expect(verify(document, Object.entries(resultOf(document, mechanism)), mechanism)).toEqual([]);
    }
  });
});

test("the walk-through ends where the engine does", () => {
  forAll(larger, 200, (document) => {
    for (const mechanism of HONEST) {
      expect(Object.fromEntries(walkThrough(document, mechanism).assignment)).toEqual(resultOf(document, mechanism));
    }
  });
});

test("shuffling the input changes nothing", () => {
  const shuffledPairs = larger.chain((document) =>
    fc.record({
      document: fc.constant(document),
      schools: permutationOf(document.schools),
      students: permutationOf(document.students),
      lotteryPerSchool: fc.constantFrom(undefined, "seed"),
    }),
  );
  forAll(shuffledPairs, 150, ({ document, lotteryPerSchool, ...shuffled }) => {
    for (const mechanism of MECHANISMS) {
      const original = { ...document, lotteryPerSchool };
      expect(resultOf({ ...original, ...shuffled }, mechanism)).toEqual(resultOf(original, mechanism));
    }
  });
});

test("a what-if is the match of a market with that list changed, and leaves the market as it was", () => {
  const changes = larger
    .filter(({ students }) => students.length > 0)
    .chain((document) =>
      fc.tuple(
        fc.constant(document),
        fc.constantFrom(...document.students),
        fc.shuffledSubarray(document.schools.map(({ id }) => id)),
      ),
    );
  forAll(changes, 150, ([document, student, ranking]) => {
    const market = readMarket(document);
    const students = document.students.map((each) => (each === student ? { ...each, ranking } : each));
    for (const mechanism of MECHANISMS) {
      expect(whatIf(market, mechanism, student.id, ranking)).toBe(
        resultOf({ ...document, students }, mechanism)[student.id],
      );
      expect(Object.fromEntries(toAssignment(market, match(market, mechanism)))).toEqual(resultOf(document, mechanism));
    }
  });
});

test("DA, TTC and serial agree when all schools share one order", () => {
  forAll(smallMarkets({ students: 12, schools: 4, plain: true }), 100, ({ schools, students }) => {
    const document = {
      schools: schools.map(({ id, capacity }) => ({ id, capacity })),
      students: students.map(({ id, ranking, lottery }) => ({ id, ranking, lottery })),
    };
    expect(resultOf(document, "da")).toEqual(resultOf(document, "serial"));
    expect(resultOf(document, "ttc")).toEqual(resultOf(document, "serial"));
  });
});

test.each(MECHANISMS)("students who share one list of tiers get what copies of it give, under %s", (mechanism) => {
  for (const [sample, document] of samples(larger, 100).entries()) {
    const lists = document.students
      .slice(0, 3)
      .map(({ tiers }) => Object.entries(tiers).map(([school, tier]) => ({ tier, schools: [school] })));
    const shared = {
      ...document,
      schools: document.schools.map((school) => (sample % 2 ? school : { ...school, priority: undefined })),
      students: document.students.map((student, place) => ({ ...student, tiers: lists[place % lists.length] })),
    };
    const result = resultOf(shared, mechanism);
    expect(result).toEqual(resultOf(JSON.parse(JSON.stringify(shared)), mechanism));
    expect(verify(shared, Object.entries(result), mechanism)).toEqual([]);
  }
});

describe("a lottery per school", () => {
  test("gives the result of the market with each school's order written out", () => {
    for (const document of samples(larger, 200)) {
      const drawn = { ...document, lotteryPerSchool: "seed" };
      const market = readMarket(drawn);
      const schools = document.schools.map((school, at) => {
        const key = ({ id, tiers, baseTier }) =>
          (tiers[school.id] ?? baseTier ?? 9) * 1e6 + drawAt(market, market.studentIndex.get(id), at);
        const byDraw = document.students.toSorted((a, b) => key(a) - key(b)).map(({ id }) => id);
        return { ...school, priority: [...new Set([...(school.priority ?? []), ...byDraw])] };
      });
      for (const mechanism of MECHANISMS) {
        expect(resultOf(drawn, mechanism)).toEqual(resultOf({ ...document, schools }, mechanism));
      }
    }
  });

  test("favours nobody, and winning at one school says nothing of another", () => {
    const students = [1, 2, 3].map((lottery) => ({ id: `i${lottery}`, ranking: [], lottery }));
    const schools = ["s1", "s2"].map((id) => ({ id, capacity: 1 }));
    const pairs = new Array(9).fill(0);
    for (let seed = 0; seed < 4500; seed++) {
      const market = readMarket({ schools, students, lotteryPerSchool: String(seed) });
      const winner = (school) => [0, 1, 2].sort((a, b) => drawAt(market, a, school) - drawAt(market, b, school))[0];
      pairs[winner(0) * 3 + winner(1)]++;
    }
    // 500 are expected of each pair of winners, and 85 is four standard deviations.
    for (const count of pairs) expect(Math.abs(count - 500)).toBeLessThan(85);
  });
});
