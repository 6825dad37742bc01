import type { Applicant, PersonalDetails } from "@/lib/domain/applications/applicant";
import { criteriaInUse, type Policy } from "@/lib/domain/rounds/policy";
import { compareGrades } from "@/lib/domain/schools/grades";
import type { School } from "@/lib/domain/schools/school";
import { requiredFactsOf } from "@/lib/domain/schools/seat-rules";
import { guessMapping } from "@/lib/files/formats/columns";
import { choiceNumber, type Mapping } from "../formats/columns";
import type { DateOrder } from "../formats/dates";
import { inFigures } from "../formats/limits";
import { MappedTable } from "../formats/mapped-table";
import { type FileProblem, quoted } from "../formats/problems";
import type { Row } from "../formats/row";
import type { Table } from "../formats/table";
import { SchoolDirectory, serves } from "../schools/school-directory";
import { type ApplicationLayout, factColumns } from "./application-columns";
import { type ChildDetails, childReader, mergeDetails } from "./child-details";
import { findRanking, gridName, LIST_COLUMN } from "./find-ranking";
import { rankOf, type SchoolColumn } from "./school-columns";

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
  /** Where each column was found. */
  mapping: Mapping;
  warnings: FileProblem[];
}

/** A child whose rows are still being read. */
interface Draft {
  row: number;
  grade: string | null;
  details: ChildDetails;
  ranking: School[];
  /** Where the file states ranks, that of each school in `ranking`. */
  ranks: number[];
}

const isDraft = (child: Draft | ImportedApplicant): child is Draft => "ranks" in child;

export function readApplications(source: Table, options: ApplicationOptions): ImportedApplications {
  const { schools, policy } = options;
  const directory = new SchoolDirectory(schools);
  const { layout, mapping, columns, grid, warnings } = findRanking(source, directory, policy, options.mapping ?? {});
  const table = new MappedTable(source, columns, mapping);
  const choiceColumns = columns.map(({ name }) => name).filter((name) => choiceNumber(name) !== null);
  const readChild = childReader(table, directory, options);
  const readGrade = gradeReader(schools);

  // A child who can have only one row is finished at once, so that few drafts outlive their row.
  const children = new Map<string, Draft | ImportedApplicant>();
  // Without its column, every child would silently be ineligible.
  for (const fact of requiredFactsOf(schools))
    if (factColumns(policy).some(({ name }) => name === fact) && !table.has(fact))
      table.log.refuse(
        source.headerRow,
        fact,
        "This column is missing, and a school requires that fact. Add it to the header.",
      );
  table.eachRow((row) => {
    const id = row.require("student_id", row.id("student_id"));
    row.studentId = id ?? undefined;
    const grade = readGrade(row);
    let draft: Draft = { row: row.number, grade, details: readChild(row), ranking: [], ranks: [] };
    const earlier = id === null ? undefined : children.get(id);

    if (!earlier) {
      if (id !== null) children.set(id, draft);
      if (children.size > source.limits.applicants) {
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
    } else if (!isDraft(earlier)) {
      row.refuse("student_id", `Student ${id} is listed twice, here and in row ${earlier.row}. Keep one row.`);
    } else {
      mergeDetails(earlier.details, draft.details, row, earlier.row);
      draft = earlier;
    }

    if (layout === "row_per_choice") addRankedRow(draft, row, directory);
    else if (layout === "list_in_a_cell") addList(draft, row, directory);
    else for (const column of choiceColumns) addChoice(draft, row, column, directory.read(row, column, grade));
    for (const column of grid) addGridCell(draft, row, column, directory);
    if (id !== null && !earlier && layout !== "row_per_choice") children.set(id, finish(id, draft));
  });
  table.log.throwIfRefused();

  const applicants = Array.from(children, ([id, child]) => (isDraft(child) ? finish(id, child) : child));
  warnOfGaps(table, applicants, options);
  const read = { ...guessMapping(source.headers, columns), ...mapping };
  for (const { holds, header } of grid) if (holds !== "rank") read[holds] = { header };
  return { applicants, layout, mapping: read, warnings: [...warnings, ...table.log.warnings] };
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

/** Puts the school at the end of the child's list, and returns its id. */
function addChoice({ grade, ranking }: Draft, row: Row, column: string, school: School | null): string | null {
  if (!school) return null;
  if (grade !== null && !serves(school, grade)) {
    const grades = school.grades.map((offered) => offered.grade).join(", ");
    return row.refuse(
      column,
      `School ${school.id} (${school.name}) has no grade ${grade}, only ${grades}. Remove this choice, or correct the grade.`,
    );
  }
  if (ranking.includes(school)) {
    return row.refuse(
      column,
      `School ${school.id} (${school.name}) is ranked twice for this child. Keep the higher rank.`,
    );
  }
  ranking.push(school);
  return school.id;
}

function addRankedRow(draft: Draft, row: Row, directory: SchoolDirectory): void {
  const stated = rankOf(row.text("rank") ?? "");
  const rank = typeof stated === "number" ? stated : row.saysNothing("rank") ? null : row.wholeNumber("rank");
  const sibling = row.yesOrNo("sibling");
  const walkZone = row.yesOrNo("walk_zone");
  // A row with no choice at all is how this layout lists a child who ranked nothing.
  if (rank === null && (row.text("school_id") === null || row.saysNothing("school_id")) && !sibling && !walkZone)
    return;

  const schoolId = row.require(
    "school_id",
    addChoice(draft, row, "school_id", directory.read(row, "school_id", draft.grade)),
  );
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

function addList(draft: Draft, row: Row, directory: SchoolDirectory): void {
  for (const name of directory.split(row.paragraphs(LIST_COLUMN) ?? ""))
    addChoice(
      draft,
      row,
      LIST_COLUMN,
      directory.find(name, draft.grade) ?? row.refuse(LIST_COLUMN, directory.explain(name)),
    );
}

function addGridCell(draft: Draft, row: Row, column: SchoolColumn, directory: SchoolDirectory): void {
  const name = gridName(column);
  const text = row.text(name);
  if (text === null) return;
  const school = () => directory.find(column.school, draft.grade) ?? row.refuse(name, directory.explain(column.school));
  if (column.holds !== "rank") {
    const listed = draft.details[column.holds === "sibling" ? "siblingSchools" : "walkZoneSchools"];
    const id = (directory.knows(text) && !/^\d$/.test(text)) || row.yesOrNo(name) ? school()?.id : undefined;
    if (id !== undefined && !listed.includes(id)) listed.push(id);
    return;
  }
  const rank = rankOf(text);
  if (rank === null)
    row.refuse(name, `${quoted(text)} is not a rank. Write 1 for the first choice, or leave it empty.`);
  else if (rank === "none") {
    if (text === "0") row.warn(name, "A rank of 0 was read as not ranked.");
  } else if (draft.ranks.includes(rank))
    row.refuse(name, `This child has two schools at rank ${rank}. Give each school a rank of its own.`);
  else if (addChoice(draft, row, name, school()) !== null) draft.ranks.push(rank);
}

function finish(studentId: string, { row, grade, details, ranking, ranks }: Draft): ImportedApplicant {
  const inOrder =
    ranks.length > 0
      ? [...ranks.keys()].sort((a, b) => ranks[a]! - ranks[b]!).map((place) => ranking[place]!)
      : ranking;
  const applicant: ImportedApplicant = {
    studentId,
    row,
    grade: grade!,
    ranking: inOrder.map(({ id }) => id),
    home: details.home,
    type: details.type,
    siblingSchools: details.siblingSchools,
    walkZoneSchools: details.walkZoneSchools,
    currentSchool: details.currentSchool,
    facts: details.facts.filter(([, holds]) => holds).map(([fact]) => fact),
    overrides: [],
    ticketGroup: details.ticketGroup,
    firstName: details.firstName,
    lastName: details.lastName,
    birthDate: details.birthDate,
    guardianEmail: details.guardianEmail,
    address: details.address,
  };
  if (details.lotteryId !== null) applicant.lotteryId = details.lotteryId;
  return applicant;
}

/** What is allowed, but leaves a rule of the policy with less to go on than the district may think. */
function warnOfGaps(
  table: MappedTable,
  applicants: ImportedApplicant[],
  { schools, policy }: ApplicationOptions,
): void {
  const warn = (message: string) => table.log.warn(null, null, message);
  const warnOfChildren = (which: (applicant: ImportedApplicant) => boolean, message: string) => {
    for (const child of applicants) if (which(child)) table.log.warn(child.row, null, message, child.studentId);
  };

  if (["sibling", "walk_zone"].some((column) => table.has(column) && !table.has(`${column}_schools`))) {
    warn(
      "A row per choice states a priority only at a ranked school, so under TTC priorities at other schools " +
        "cannot be traded. To state them, add the columns sibling_schools and walk_zone_schools.",
    );
  }
  warnOfChildren(({ ranking }) => ranking.length === 0, "No school is ranked.");
  const idKey = (id: string) => id.toUpperCase().replace(/^0+/, "");
  const idKeys = new Set<string>();
  if (applicants.some(({ studentId }) => idKey(studentId) !== studentId))
    warnOfChildren(
      ({ studentId }) => idKeys.size === idKeys.add(idKey(studentId)).size,
      "The id differs from an earlier one only in letter case or leading zeros. They were read as two children.",
    );
  const twins = new Map<string, number>();
  for (const { ticketGroup } of applicants)
    if (ticketGroup !== null) twins.set(ticketGroup, (twins.get(ticketGroup) ?? 0) + 1);
  warnOfChildren(
    ({ ticketGroup }) => ticketGroup !== null && twins.get(ticketGroup) === 1,
    "No other child is in the twin group.",
  );
  if (table.has("latitude"))
    warnOfChildren(({ home }) => !home, "The home has no coordinates, so no walk zone by distance.");
  else if (
    (criteriaInUse(policy).includes("walk_zone") && schools.some(({ walkZone }) => walkZone)) ||
    policy.guarantees.attendanceArea
  )
    warn("The file has no latitude and longitude, so a zone applies only to a home that is placed by its address.");
  if (policy.guarantees.currentSchool && !table.has("current_school")) {
    warn("The policy guarantees a seat at the current school, but the file has no current_school column.");
  }

  const quotas = schools.flatMap(({ grades }) => grades.flatMap((offered) => offered.quotas ?? []));
  const capped = new Set([...quotas, ...(policy.quotaBand?.mix ?? [])].map(([type]) => type));
  if (capped.size > 0 || policy.quotaBand) {
    const mixFromApplicants = policy.quotaBand?.mix === null;
    const uncapped = ({ type }: ImportedApplicant) => type === null || !(mixFromApplicants || capped.has(type));
    warnOfChildren(uncapped, "The type is empty or is in no quota, so no cap applies.");
  }
}
