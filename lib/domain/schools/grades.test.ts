import { expect, test } from "vitest";
import { compareGrades, normalizeGrade } from "./grades";

test.each([
  ["K", ["K", "k", "KG", " Kindergarten ", "Grade K"]],
  ["1", ["1", "01", "1st", "Grade 1", "1st grade", "first", "Gr. 1", "1.0", "１"]],
  ["10", ["10", "10th", "GRADE10"]],
  ["PK", ["PK", "Pre-K", "prekindergarten"]],
  ["PK3", ["PK3", "PreK 3", "pk-3"]],
  ["K1", ["K1", "k1"]],
  ["0", ["0", "00"]],
])("grade %s has one spelling", (grade, spellings) => {
  for (const spelling of spellings) expect(normalizeGrade(spelling)).toBe(grade);
});

test("grades sort from the youngest", () => {
  const grades = ["PK3", "PK4", "TK", "K", "1", "2", "10", "ADULT"];
  expect(grades.toReversed().sort(compareGrades)).toEqual(grades);
});
