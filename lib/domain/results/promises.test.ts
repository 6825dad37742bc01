import { describe, expect, test } from "vitest";
import { everyRanking, forAll, rankOf } from "@/test/support/small-markets";
import { smallRounds, withRanking } from "@/test/support/small-rounds";
import { PUBLISHABLE_MECHANISMS } from "../rounds/policy";
import { runRound } from "./run-round";
import { prepareWhatIf } from "./what-if";

// Each test tries to break one sentence that families read beside their list.

const RUNS = 120;

/** Calls `check` for each child with her counting list, every list she could give, and what a list would get her. */
function forEachChild(mechanism, check) {
  forAll(smallRounds(mechanism), RUNS, ({ snapshot, seed }) => {
    const [{ students, schools }] = snapshot.markets;
    const whatIf = prepareWhatIf(snapshot, "K", seed);
    const lists = everyRanking(schools.map(({ id }) => id));
    for (const student of students) {
      const results = new Map(lists.map((list) => [list.join(), whatIf(student.id, list)]));
      check(student, lists, (list) => results.get(list.join()));
    }
  });
}

const withStudents = (snapshot, students) => ({ ...snapshot, markets: [{ ...snapshot.markets[0], students }] });

const noOrderIsBetter = (student, lists, resultOf) => {
  const honest = rankOf(student, resultOf(student.ranking));
  expect(lists.filter((list) => rankOf(student, resultOf(list)) < honest)).toEqual([]);
};

const firstChoiceCostsNothing = (_, lists, resultOf) => {
  const missed = lists.filter((list) => list.length >= 2 && resultOf(list) !== list[0]);
  const differs = ([first, second, ...rest]) =>
    (resultOf([first, second, ...rest]) === second) !== (resultOf([second, first, ...rest]) === second);
  expect(missed.filter(differs)).toEqual([]);
};

const addingNeverHurts = (_, lists, resultOf) => {
  const hurt = lists.filter((list) => {
    const above = list.slice(0, -1);
    return above.includes(resultOf(above)) && resultOf(list) !== resultOf(above);
  });
  expect(hurt).toEqual([]);
};

describe.each(PUBLISHABLE_MECHANISMS)("under %s", (mechanism) => {
  test("no other order can get your child a school you like better", () => forEachChild(mechanism, noOrderIsBetter));

  test("if the first choice fails, the chance at the second is the same as if it had been first", () =>
    forEachChild(mechanism, firstChoiceCostsNothing));

  test("adding more schools never hurts the chance at the ones above", () => forEachChild(mechanism, addingNeverHurts));

  test("schools do not see your order: whether one has a seat for her never depends on where she lists it", () => {
    forEachChild(mechanism, (student, lists, resultOf) => {
      const hopeless = (id) => resultOf([id]) !== id;
      for (const list of lists) {
        const counting = withRanking(student, list).ranking;
        expect(resultOf(list)).toBe(counting.find((id) => !hopeless(id)) ?? null);
      }
    });
  });

  test("applying early gives no advantage", () => {
    forAll(smallRounds(mechanism, { students: 12, schools: 4 }), RUNS, ({ snapshot, seed }) => {
      const lastFirst = withStudents(snapshot, snapshot.markets[0].students.toReversed());
      expect(runRound(lastFirst, seed).placements.toReversed()).toEqual(runRound(snapshot, seed).placements);
    });
  });

  test("trying another order shows what the round would have given", () => {
    forAll(smallRounds(mechanism), RUNS, ({ snapshot, seed }) => {
      const [{ students }] = snapshot.markets;
      const whatIf = prepareWhatIf(snapshot, "K", seed);
      students.forEach((student, index) => {
        const list = student.ranking.toReversed().slice(0, 2);
        const changed = withStudents(snapshot, students.with(index, withRanking(student, list)));
        expect(whatIf(student.id, list)).toBe(runRound(changed, seed).placements[index].schoolId);
      });
    });
  });
});

test("the same checks fail under the old rules", () => {
  expect(() => forEachChild("boston", noOrderIsBetter)).toThrow("Counterexample");
  expect(() => forEachChild("boston", firstChoiceCostsNothing)).toThrow("Counterexample");
  expect(() => forEachChild("columbus", addingNeverHurts)).toThrow("Counterexample");
});
