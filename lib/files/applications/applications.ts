import type { Applicant, PersonalDetails } from "@/lib/domain/applications/applicant";
import type { Policy } from "@/lib/domain/rounds/policy";
import { compareGrades } from "@/lib/domain/schools/grades";
import type { School } from "@/lib/domain/schools/school";
import { choiceNumber, type Mapping } from "../formats/columns";
import type { DateOrder } from "../formats/dates";
import { inFigures } from "../formats/limits";
import { MappedTable } from "../formats/mapped-table";
import { quoted, refusal, type FileProblem } from "../formats/problems";
import type { Row } from "../formats/row";
import type { Table } from "../formats/table";
import { SchoolDirectory, serves } from "../schools/school-directory";
import { applicationColumns, applicationLayout, type ApplicationLayout } from "./application-columns";
import { childReader, mergeDetails, type ChildDetails } from "./child-details";

/** `row` is the first in which the child appears. */
export type ImportedApplicant = Applicant & PersonalDetails & { row: number };

export interface ApplicationOptions {
  schools: School[];
  policy: Policy;
  mapping?: Mapping;
  dateOrder?: DateOrder;
}

export interface ImportedApplications {
  /** In order of first appearance. */
  applicants: ImportedApplicant[];
  layout: ApplicationLayout;
  warnings: FileProblem[];
}

/** A child whose rows are still being read. */
interface Draft {
  row: number;
  grade: string | null;
  details: ChildDetails;
  ranking: string[];
  /** With a row per choice, the rank of each school in `ranking`. */
  ranks: number[];
}

export function readApplications(source: Table, options: ApplicationOptions): ImportedApplications {
  const { schools, policy, mapping = {} } = options;
  const layout = applicationLayout(source.headers, mapping);
  if (!layout) {
    const fix = "Use either choice_1, choice_2 and so on (a row per child), or rank and school_id (a row per choice).";
    throw refusal(
      source.file,
      `The columns of the ranking are missing, or are there in both layouts. ${fix}`,
      source.headerRow,
    );
  }
  const columns = applicationColumns(policy, layout, [...source.headers, ...Object.keys(mapping)]);
  const table = new MappedTable(source, columns, mapping);
  const choiceColumns = columns.map(({ name }) => name).filter((name) => choiceNumber(name) !== null);
  const directory = new SchoolDirectory(schools);
  const readChild = childReader(table, directory, options);
  const readGrade = gradeReader(schools);

  const drafts = new Map<string, Draft>();
  table.eachRow((row) => {
    const id = row.require("student_id", row.id("student_id"));
    const grade = readGrade(row);
    let draft: Draft = { row: row.number, grade, details: readChild(row), ranking: [], ranks: [] };
    const earlier = id === null ? undefined : drafts.get(id);

    if (!earlier) {
      if (id !== null) drafts.set(id, draft);
      if (drafts.size > source.limits.applicants) {
        table.log.stop(
          row.number,
          `The file has over ${inFigures(source.limits.applicants)} applicants, the most allowed.`,
        );
      }
    } else if (grade !== null && earlier.grade !== null && grade !== earlier.grade) {
      row.refuse(
        "grade",
        `Student ${id} is in grade ${earlier.grade} in row ${earlier.row} and ${grade} here. Keep one grade.`,
      );
    } else if (layout === "row_per_child") {
      row.refuse("student_id", `Student ${id} is listed twice, here and in row ${earlier.row}. Keep one row.`);
    } else {
      mergeDetails(earlier.details, draft.details, row, earlier.row);
      draft = earlier;
    }

    if (layout === "row_per_choice") addRankedRow(draft, row, directory);
    else for (const column of choiceColumns) addChoice(draft, row, column, directory);
  });
  table.log.throwIfRefused();

  const applicants = Array.from(drafts, ([id, draft]) => finish(id, draft));
  warnOfGaps(table, applicants, options);
  return { applicants, layout, warnings: table.log.warnings };
}

function gradeReader(schools: School[]): (row: Row) => string | null {
  const offered = new Set(schools.flatMap(({ grades }) => grades.map(({ grade }) => grade)).sort(compareGrades));
  const fix = offered.size > 0 ? `Use one of ${[...offered].slice(0, 30).join(", ")}.` : "Import the schools first.";
  return (row) => {
    const text = row.require("grade", row.text("grade"));
    const grade = text === null || offered.has(text) ? text : row.grade("grade");
    return grade === null || offered.has(grade)
      ? grade
      : row.refuse("grade", `No school has grade ${quoted(grade)}. ${fix}`);
  };
}

/** Puts the cell's school at the end of the child's list, and returns its id. */
function addChoice({ grade, ranking }: Draft, row: Row, column: string, directory: SchoolDirectory): string | null {
  const school = directory.read(row, column, grade);
  if (!school) return null;
  if (grade !== null && !serves(school, grade)) {
    const grades = school.grades.map((offered) => offered.grade).join(", ");
    return row.refuse(
      column,
      `School ${school.id} (${school.name}) has no grade ${grade}, only ${grades}. Remove this choice, or correct the grade.`,
    );
  }
  if (ranking.includes(school.id)) {
    return row.refuse(
      column,
      `School ${school.id} (${school.name}) is ranked twice for this child. Keep the higher rank.`,
    );
  }
  ranking.push(school.id);
  return school.id;
}

function addRankedRow(draft: Draft, row: Row, directory: SchoolDirectory): void {
  const ordinal = /^(\d{1,4})(?:st|nd|rd|th)$/i.exec(row.text("rank") ?? "");
  const rank = ordinal ? Number(ordinal[1]) : row.wholeNumber("rank");
  const sibling = row.yesOrNo("sibling");
  const walkZone = row.yesOrNo("walk_zone");
  // A row with no choice at all is how this layout lists a child who ranked nothing.
  if (rank === null && row.text("school_id") === null && !sibling && !walkZone) return;

  const schoolId = row.require("school_id", addChoice(draft, row, "school_id", directory));
  row.require("rank", rank);
  if (rank !== null && draft.ranks.includes(rank)) {
    row.refuse("rank", `This child has two schools at rank ${rank}. Give each school a rank of its own.`);
  }
  if (schoolId === null) return;
  draft.ranks.push(rank ?? NaN);
  const { siblingSchools, walkZoneSchools } = draft.details;
  if (sibling && !siblingSchools.includes(schoolId)) siblingSchools.push(schoolId);
  if (walkZone && !walkZoneSchools.includes(schoolId)) walkZoneSchools.push(schoolId);
}

function finish(studentId: string, { row, grade, details, ranking, ranks }: Draft): ImportedApplicant {
  const byRank = [...ranks.keys()].sort((a, b) => ranks[a]! - ranks[b]!);
  return {
    studentId,
    row,
    grade: grade!,
    // The copy drops the spare room that a growing list keeps, which adds up over a million children.
    ranking: ranks.length > 0 ? byRank.map((place) => ranking[place]!) : ranking.slice(),
    home: details.home,
    type: details.type,
    siblingSchools: details.siblingSchools,
    walkZoneSchools: details.walkZoneSchools,
    currentSchool: details.currentSchool,
    facts: details.facts.filter(([, holds]) => holds).map(([fact]) => fact),
    overrides: [],
    ticketGroup: details.ticketGroup,
    ...(details.lotteryId !== null && { lotteryId: details.lotteryId }),
    firstName: details.firstName,
    lastName: details.lastName,
    birthDate: details.birthDate,
    guardianEmail: details.guardianEmail,
    address: details.address,
  };
}

/** What is allowed, but leaves a rule of the policy with less to go on than the district may think. */
function warnOfGaps(
  table: MappedTable,
  applicants: ImportedApplicant[],
  { schools, policy }: ApplicationOptions,
): void {
  const warn = (message: string) => table.log.warn(null, null, message);
  const warnOfChildren = (which: (applicant: ImportedApplicant) => boolean, message: string) => {
    const found = applicants.filter(which);
    const others = found.length > 1 ? ` and ${inFigures(found.length - 1)} more` : "";
    if (found[0]) table.log.warn(found[0].row, null, `Student ${found[0].studentId}${others}: ${message}`);
  };

  if (["sibling", "walk_zone"].some((column) => table.has(column) && !table.has(`${column}_schools`))) {
    warn(
      "A row per choice states a priority only at a ranked school, so under TTC priorities at other schools " +
        "cannot be traded. To state them, add the columns sibling_schools and walk_zone_schools.",
    );
  }
  warnOfChildren(({ ranking }) => ranking.length === 0, "no school is ranked.");
  const idKeys = new Set<string>();
  warnOfChildren(
    ({ studentId }) => idKeys.size === idKeys.add(studentId.toUpperCase().replace(/^0+/, "")).size,
    "the id differs from an earlier one only in letter case or leading zeros. They were read as two children.",
  );
  const twins = new Map<string | null, number>();
  for (const { ticketGroup } of applicants) twins.set(ticketGroup, (twins.get(ticketGroup) ?? 0) + 1);
  warnOfChildren(
    ({ ticketGroup }) => ticketGroup !== null && twins.get(ticketGroup) === 1,
    "no other child is in the twin group.",
  );
  if (table.has("latitude")) warnOfChildren(({ home }) => !home, "no coordinates, so no walk zone by distance.");
  if (policy.guarantees.currentSchool && !table.has("current_school")) {
    warn("The policy guarantees a seat at the current school, but the file has no current_school column.");
  }

  const quotas = schools.flatMap(({ grades }) => grades.flatMap((offered) => offered.quotas ?? []));
  const capped = new Set([...quotas, ...(policy.quotaBand?.mix ?? [])].map(([type]) => type));
  if (capped.size > 0 || policy.quotaBand) {
    const mixFromApplicants = policy.quotaBand?.mix === null;
    const uncapped = ({ type }: ImportedApplicant) => type === null || !(mixFromApplicants || capped.has(type));
    warnOfChildren(uncapped, "the type is empty or is in no quota, so no cap applies.");
  }
}
