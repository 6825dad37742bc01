import { compareText } from "../platform/compare-text";
import type { School } from "./school";

const ORDINAL_WORDS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split(" ");

/**
 * One spelling for each grade: "PK", "PK3", "K", "1" to "12". Any other name is the district's own, and is kept
 * in capitals so that letter case never makes two grades of one.
 */
export function normalizeGrade(text: string): string {
  const tidy = text.normalize("NFKC").trim().replace(/\s+/g, " ");
  const bare = tidy.toLowerCase().replace(/^(?:grade|gr\b\.?)[ -]?(?=.)|[ -]grade$/g, "");
  const number = /^0*(\d{1,2})(?:st|nd|rd|th|[.,]0+)?$/.exec(bare);
  if (number) return String(Number(number[1]));
  if (ORDINAL_WORDS.includes(bare)) return String(ORDINAL_WORDS.indexOf(bare) + 1);
  if (/^(?:kg?|kinder(?:garten)?)$/.test(bare)) return "K";
  const preschool = /^(?:pk|pre[ -]?k(?:indergarten)?)[ -]?(\d?)$/.exec(bare);
  return preschool ? `PK${preschool[1]}` : bare.toUpperCase();
}

function stage(grade: string): number {
  if (grade.startsWith("PK")) return 0;
  if (grade === "TK") return 1;
  if (/^K\d?$/.test(grade)) return 2;
  return /^\d+$/.test(grade) ? 3 + Number(grade) : Number.MAX_SAFE_INTEGER;
}

/** Youngest first, then the names that say nothing about age. */
export function compareGrades(a: string, b: string): number {
  return stage(a) - stage(b) || compareText(a, b);
}

/** The grade a year later: null after the last, and the same name where the district's own says nothing of age. */
export function nextGrade(grade: string): string | null {
  if (/^\d+$/.test(grade)) return Number(grade) >= 12 ? null : String(Number(grade) + 1);
  return new Map(Object.entries({ PK3: "PK4", PK4: "K", PK: "K", TK: "K", K: "1" })).get(grade) ?? grade;
}

export function gradesOf(schools: School[]): string[] {
  return [...new Set(schools.flatMap(({ grades }) => grades.map(({ grade }) => grade)))].sort(compareGrades);
}

/** With only these grades' seats; null keeps all. A school that is left with none stays, since siblings attend it. */
export function inGrades(schools: School[], grades: string[] | null): School[] {
  return schools.map((school) => ({
    ...school,
    grades: school.grades.filter(({ grade }) => grades?.includes(grade) ?? true),
  }));
}

/** Whether a normalized grade has a known place among the others. */
export const isUsualGrade = (grade: string): boolean => /^(?:PK[234]?|TK|K[012]?|\d|1[0-3])$/.test(grade);
