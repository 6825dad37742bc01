import type { RosterGuardian } from "@/lib/domain/applications/pupils";
import type { School } from "@/lib/domain/schools/school";
import { type Column, type Mapping, optional, required } from "../formats/columns";
import { birthDateReader, type DateOrder } from "../formats/dates";
import { MappedTable } from "../formats/mapped-table";
import type { FileProblem } from "../formats/problems";
import type { Table } from "../formats/table";
import { SchoolDirectory } from "../schools/school-directory";

export const ROSTER_COLUMNS: Column[] = [
  required("student_id", "The district's id for the child", "student_number", "id"),
  required("first_name", "The child's first name", "given_name"),
  required("last_name", "The child's last name", "family_name", "surname"),
  optional("birth_date", "Such as 2019-03-24", "date_of_birth", "dob"),
  required("school_id", "The school that the child attends now, by id or name", "school", "current_school"),
  required("grade", "The grade that the child is in now", "grade_level", "current_grade"),
  optional("returning", "Yes if the child will still be at that school next year. Without this column, all will"),
];

/** A child who attends one of the district's schools now. */
export interface RosterEntry {
  row: number;
  studentId: string;
  firstName: string;
  lastName: string;
  birthDate: string | null;
  schoolId: string;
  grade: string;
  returning: boolean;
  /** Only a OneRoster file has them. */
  guardians?: RosterGuardian[];
}

export function readRoster(
  source: Table,
  options: { schools: School[]; mapping?: Mapping; dateOrder?: DateOrder },
): { roster: RosterEntry[]; warnings: FileProblem[] } {
  const table = new MappedTable(source, ROSTER_COLUMNS, options.mapping);
  const directory = new SchoolDirectory(options.schools);
  const readBirthDate = birthDateReader(table, options.dateOrder);
  const firstRows = new Map<string, number>();
  const roster: RosterEntry[] = [];
  let unstated = 0;

  table.eachRow((row) => {
    const studentId = row.require("student_id", row.id("student_id"));
    row.studentId = studentId ?? undefined;
    const firstName = row.require("first_name", row.text("first_name"));
    const lastName = row.require("last_name", row.text("last_name"));
    const birthDate = readBirthDate(row);
    const grade = row.require("grade", row.grade("grade"));
    const school = row.require("school_id", directory.read(row, "school_id", grade));
    const stated = table.has("returning") ? row.yesOrNo("returning") : true;
    if (stated === null) unstated += 1;

    if (studentId === null) return;
    const earlier = firstRows.get(studentId);
    if (earlier)
      row.refuse("student_id", `Student ${studentId} is listed twice, here and in row ${earlier}. Keep one row.`);
    else firstRows.set(studentId, row.number);
    if (firstName === null || lastName === null || grade === null || school === null) return;
    roster.push({
      row: row.number,
      studentId,
      firstName,
      lastName,
      birthDate,
      schoolId: school.id,
      grade,
      returning: stated ?? false,
    });
  });
  table.log.throwIfRefused();

  if (!table.has("returning"))
    table.log.warn(null, null, "With no returning column, every child is taken to stay next year.");
  if (unstated > 0) table.log.warn(null, table.label("returning"), `Empty cells (${unstated}) were read as no.`);
  return { roster, warnings: table.log.warnings };
}
