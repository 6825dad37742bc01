import { compareText } from "../platform/compare-text";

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
