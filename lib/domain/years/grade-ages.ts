const KINDERGARTEN_AGE = 5;
const BEFORE_FIRST = new Map([
  ["PK3", -2],
  ["PK4", -1],
  ["PK", -1],
  ["K", 0],
]);

/** Undefined for a name of the district's own, which says nothing of age. */
const yearsAfterKindergarten = (grade: string): number | undefined =>
  /^[1-9]\d?$/.test(grade) ? Number(grade) : BEFORE_FIRST.get(grade);

/** Whether a child born on that day is of the grade's usual age on the year's cutoff day; null where that is not known. Dates are YYYY-MM-DD. */
export function isUsualAge(birthDate: string, grade: string, ageCutoff: string | null): boolean | null {
  const years = yearsAfterKindergarten(grade);
  if (!ageCutoff || years === undefined || !/^\d{4}-\d\d-\d\d$/.test(birthDate)) return null;
  const age =
    Number(ageCutoff.slice(0, 4)) - Number(birthDate.slice(0, 4)) - Number(birthDate.slice(5) > ageCutoff.slice(5));
  return age === KINDERGARTEN_AGE + years;
}

export const usualGrade = (birthDate: string, grades: string[], ageCutoff: string | null): string | undefined =>
  grades.find((grade) => isUsualAge(birthDate, grade, ageCutoff));
