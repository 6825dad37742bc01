import { expect, it } from "vitest";
import { isUsualAge, usualGrade } from "./grade-ages";

it.each([
  ["2021-08-31", "K"],
  ["2021-09-01", "PK4"],
  ["2020-09-01", "K"],
  ["2020-08-31", "1"],
  ["2010-01-01", undefined],
])("born on %s suggests %s", (birthDate, grade) => {
  expect(usualGrade(birthDate, ["PK4", "K", "1", "MIXED"], "2026-08-31")).toBe(grade);
});

it("questions nothing without a cutoff, or in a grade of the district's own", () => {
  expect([isUsualAge("2010-01-01", "K", null), isUsualAge("2010-01-01", "MIXED", "2026-08-31")]).toEqual([null, null]);
});
