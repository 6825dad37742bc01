import type { Applicant } from "@/lib/domain/applications/applicant";
import type { School } from "@/lib/domain/schools/school";
import { required } from "@/lib/files/formats/columns";
import { figureReader } from "@/lib/files/formats/figures";
import { MappedTable } from "@/lib/files/formats/mapped-table";
import { type FileProblem, quoted } from "@/lib/files/formats/problems";
import type { Table } from "@/lib/files/formats/table";
import { SchoolDirectory } from "@/lib/files/schools/school-directory";

export const SCORE_COLUMNS = [
  required("student_id", "The district's id for the child", "student_number", "applicant_id", "child_id", "id"),
  required("school_id", "The scored school, by id or name", "school", "school_name", "program_id"),
  required("score", "A number; the higher comes first", "points", "mark"),
];

export interface Score {
  studentId: string;
  schoolId: string;
  /** Null for an empty cell, which says that the school is scored and that she has no score. */
  score: number | null;
}

interface ScoreOptions {
  schools: School[];
  /** The grade of each child who has applied, by student ID. */
  grades: Map<string, string>;
  /** Says what is wrong with a number, if anything is. */
  fault?: (score: number) => string | null;
}

export function readScores(
  source: Table,
  { schools, grades, fault }: ScoreOptions,
): { scores: Score[]; warnings: FileProblem[] } {
  const table = new MappedTable(source, SCORE_COLUMNS, {});
  const directory = new SchoolDirectory(schools);
  const loosely = (id: string): string => id.toUpperCase().replace(/^0+/, "");
  const alike = new Map([...grades.keys()].map((id) => [loosely(id), id]));
  const [scores, firstRows, strangers] = [[] as Score[], new Map<string, number>(), [] as [number, string][]];
  const readScore = figureReader(table, "score");
  table.eachRow((row) => {
    const studentId = row.require("student_id", row.id("student_id"));
    const school = row.require("school_id", directory.read(row, "school_id", grades.get(studentId ?? "")));
    const score = readScore(row);
    const problem = score !== null && fault?.(score);
    if (problem) row.refuse("score", problem);
    if (studentId === null || !school) return;
    const key = JSON.stringify([studentId, school.id]);
    if (firstRows.has(key))
      row.refuse(
        "student_id",
        `Student ${studentId} is scored twice at school ${school.id}, here and in row ${firstRows.get(key)}. Keep one row.`,
      );
    firstRows.set(key, row.number);
    // Passed over, it would leave a child who has a score without one.
    if (!grades.has(studentId) && alike.has(loosely(studentId)))
      row.refuse(
        "student_id",
        `No child has the id ${quoted(studentId)}. Is it ${quoted(alike.get(loosely(studentId))!)}? A spreadsheet may have dropped leading zeros.`,
      );
    else if (!grades.has(studentId)) strangers.push([row.number, studentId]);
    scores.push({ studentId, schoolId: school.id, score });
  });
  table.log.throwIfRefused();
  const [first] = strangers;
  if (first)
    table.log.warn(
      first[0],
      "student_id",
      `Scores of children who have not applied are not used: ${strangers.length}, such as student ${first[1]}.`,
    );
  return { scores, warnings: table.log.warnings };
}

/** A school that appears among the scores is scored. */
export function withScores<Child extends Applicant>(
  schools: School[],
  applicants: Child[],
  scores: Score[],
): { schools: School[]; applicants: Child[] } {
  const scored = new Set(scores.map(({ schoolId }) => schoolId));
  const byChild = new Map<string, NonNullable<Applicant["scores"]>>();
  for (const { studentId, schoolId, score } of scores)
    if (score !== null) byChild.set(studentId, [...(byChild.get(studentId) ?? []), [schoolId, score]]);
  return {
    schools: schools.map((school) => (scored.has(school.id) ? { ...school, scored: true } : school)),
    applicants: applicants.map((child) =>
      byChild.has(child.studentId) ? { ...child, scores: byChild.get(child.studentId) } : child,
    ),
  };
}
