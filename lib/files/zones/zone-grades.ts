import { compareGrades, normalizeGrade } from "@/lib/domain/schools/grades";
import { headerWords } from "@/lib/files/formats/columns";
import { ProblemLog, quoted } from "@/lib/files/formats/problems";
import { propertyFinder, type Shape, valueOf } from "@/lib/files/formats/shapes/shapes";

const USUAL_GRADES = "PK PK2 PK3 PK4 TK K K0 K1 K2 1 2 3 4 5 6 7 8 9 10 11 12".split(" ");
const LISTED = [
  "grades",
  "grade",
  "grade_level",
  "grade_levels",
  "grade_span",
  "grade_range",
  "grades_served",
  "grade_band",
  "gradelevel",
  "grade_leve",
  "grade_rang",
  "grades_ser",
  "grd",
  "grds",
];
const LOWEST = [
  "low_grade",
  "grade_low",
  "lowest_grade",
  "grade_from",
  "from_grade",
  "min_grade",
  "grade_min",
  "start_grade",
  "gslo",
  "lo_grade",
  "lograde",
];
const HIGHEST = [
  "high_grade",
  "grade_high",
  "highest_grade",
  "grade_to",
  "to_grade",
  "max_grade",
  "grade_max",
  "end_grade",
  "gshi",
  "hi_grade",
  "higrade",
];

/** The grades of a list or range such as "K-5" or "PK, K, 1 to 3". Null where it is not clear. */
export function parseGrades(text: string, offered: string[]): string[] | null {
  const all = [...new Set([...USUAL_GRADES, ...offered])].sort(compareGrades);
  const one = (name: string): string | null => {
    const grade = normalizeGrade(name);
    // Map offices number kindergarten 0, to keep the column numeric.
    return all.includes(grade) ? grade : grade === "0" ? "K" : null;
  };
  const range = (part: string): string[] | null => {
    for (const { index, 0: mark } of part.matchAll(/ ?(?:[-–—]|\.\.| to | thru | through ) ?/gi)) {
      const [low, high] = [one(part.slice(0, index)), one(part.slice(index + mark.length))];
      if (low && high && compareGrades(low, high) <= 0) return all.slice(all.indexOf(low), all.indexOf(high) + 1);
    }
    return null;
  };
  // "PK-4" is one grade where the district has a PK4, and otherwise a range.
  const read = (part: string): string[] | null => {
    const grade = one(part);
    return grade && offered.includes(grade) ? [grade] : (range(part) ?? (grade ? [grade] : null));
  };
  const parts = text
    .replace(/^grades?:? /i, "")
    .split(/[,;|/&]| and /i)
    .map((part) => part.trim())
    .filter(Boolean);
  const found = parts.flatMap((part) => (read(part) || !part.includes(" ") ? [read(part)] : part.split(" ").map(read)));
  return found.length === 0 || found.includes(null) ? null : all.filter((grade) => found.flat().includes(grade));
}

/** Reads the grades that each shape covers: null for all. */
export function zoneGradeReader(
  shapes: Shape[],
  offered: string[],
  log: ProblemLog,
): (shape: Shape) => string[] | null {
  const { names, find } = propertyFinder(shapes);
  const [lowest, highest] = [find(...LOWEST), find(...HIGHEST)];
  const aboutGrades = names.filter(
    (name) => /grade|\bgrd|\blevel\b/.test(headerWords(name)) && name !== lowest && name !== highest,
  );
  const holdsGrades = (name: string) => shapes.every((shape) => parseGrades(valueOf(shape, name) ?? "K", offered));
  const stated = LISTED.flatMap((name) => find(name) ?? []);
  const listed =
    stated.length > 0 || (lowest && highest)
      ? stated
      : aboutGrades.filter((name) => /gra?d/i.test(name) && holdsGrades(name)).slice(0, 1);
  const read = [...listed, ...(lowest && highest ? [lowest, highest] : [])];
  for (const name of read.filter((each) => !/^grades?$/i.test(each)))
    log.warn(null, name, "This was read as the grades that a zone covers.");
  for (const name of [...aboutGrades, lowest, highest].filter((each) => each && !read.includes(each)))
    log.warn(
      null,
      name!,
      "This property was not read. If it says which grades a zone covers, rename it to grades, with values such as K-5.",
    );

  return (shape) => {
    const name = listed.find((each) => valueOf(shape, each) !== null);
    const ends = lowest && highest ? [lowest, highest].flatMap((end) => valueOf(shape, end) ?? []) : [];
    const text = valueOf(shape, name) ?? (ends.length === 1 ? `${ends[0]} to ?` : ends.join(" to "));
    if (text === "" || /^(?:all|any)(?: grades)?$/i.test(text)) return null;
    const grades = parseGrades(text, offered);
    if (!grades)
      log.refuse(
        shape.number,
        name ?? lowest!,
        `Feature ${shape.number}: ${quoted(text)} is not a list or range of grades. Write one such as K-5 or 6, 7.`,
      );
    return grades;
  };
}
