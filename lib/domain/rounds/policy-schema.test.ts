import { expect, test } from "vitest";
import { DEFAULT_POLICY } from "./policy";
import { parsePolicy } from "./policy-schema";

const reserve = (group, percent, schools = null) => ({ group, percent, schools });

test("what is left out takes its default", () => {
  expect(parsePolicy({})).toEqual(DEFAULT_POLICY);
  expect(parsePolicy({ guarantees: { currentSchool: true } }).guarantees).toEqual({
    currentSchool: true,
    attendanceArea: false,
  });
});

test("reserves at different schools do not add up", () => {
  const reserves = [reserve("sibling", 60, ["a"]), reserve("walk_zone", 60, ["b"])];
  expect(parsePolicy({ reserves }).reserves).toEqual(reserves);
});

test.each([
  [null, "The policy must be an object"],
  [{ mechanism: "boston" }, "rewards gaming"],
  [{ maxChoices: 5 }, "honest ranking is safe"],
  [{ tiers: [["first_choice"]] }, "honest ranking is safe"],
  [{ facts: [{ id: "choice_1", label: "Ranked it first" }] }, "honest ranking is safe"],
  [{ facts: [{ id: "grade", label: "Grade" }] }, "has a meaning already"],
  [{ walkmiles: 2 }, 'no setting "walkmiles"'],
  [{ walkMiles: -1 }, "walkMiles must be a number from 0 to 100"],
  [{ tiers: [["siblings"]] }, 'tiers, item 1 cannot use "siblings"'],
  [{ tiers: [["sibling"], ["sibling", "walk_zone"]] }, "item 2 would be empty"],
  [{ reserves: [reserve("poor", 10)] }, 'cannot use "poor"'],
  [{ reserves: [reserve("sibling", 60), reserve("walk_zone", 50, ["a"])] }, "110% of the seats at school a"],
  [{ reserves: [reserve("sibling", 10), reserve("sibling", 10)] }, "one group twice"],
  [{ reserves: [reserve("sibling", 10)], quotaBand: { points: 5 } }, "together with quotas"],
  [
    {
      quotaBand: {
        points: 5,
        mix: [
          ["a", 0.6],
          ["b", 0.4],
        ],
      },
    },
    "adds up to 1%",
  ],
])("%j is refused", (value, cause) => {
  expect(() => parsePolicy(value)).toThrow(cause);
});
