import { expect, test } from "vitest";
import { DEFAULT_POLICY } from "./policy";
import { policyForm, policyValues } from "./policy-form";

const edited = (changes) => policyForm.safeParse({ ...policyValues(DEFAULT_POLICY), ...changes });

test.each([
  {
    quotaBand: {
      points: 7.5,
      mix: [
        ["low", 60],
        ["high", 40],
      ],
    },
    residentsFirst: true,
  },
  {
    facts: [{ id: "staff", label: "Staff", schools: ["A"] }],
    reserves: [{ group: "staff", percent: 5, schools: null }],
  },
])("a policy passes through the editor unchanged", (changes) => {
  const policy = { ...DEFAULT_POLICY, ...changes };
  expect(policyForm.parse(policyValues(policy))).toEqual(policy);
});

test("types are lowercased, as files have them", () => {
  const { data } = edited({ seatRule: "quotas", points: "7,5", mix: [{ type: " Low ", percent: "100" }] });
  expect(data.quotaBand).toEqual({ points: 7.5, mix: [["low", 100]] });
});

test("lottery order alone keeps no priority that it would ignore", () => {
  const { data } = edited({ mechanism: "serial", guarantees: { currentSchool: true, attendanceArea: false } });
  expect(data).toMatchObject({ tiers: [], guarantees: { currentSchool: false } });
});

test.each([
  [{ walkMiles: "" }, "walkMiles", "The walk radius must be a number"],
  [{ tiers: [{ criteria: [] }] }, "tiers.0.criteria", "Tier 1 needs a criterion"],
  [{ facts: [{ id: "first_choice", label: "Keen", schools: [] }] }, "facts.0.id", "honest ranking is safe"],
  [{ seatRule: "quotas", points: "5", mix: [{ type: "a", percent: "60" }] }, "seatRule", "adds up to 60%"],
])("a problem is shown at its field", (changes, field, message) => {
  const [issue] = edited(changes).error.issues;
  expect([issue.path.join("."), issue.message]).toEqual([field, expect.stringContaining(message)]);
});
