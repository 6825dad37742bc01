import type { Applicant, PersonalDetails } from "@/lib/domain/applications/applicant";
import { normalizeEmail } from "@/lib/domain/platform/email";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { districtCentre, readPoint } from "../formats/coordinates";
import { birthDateReader, type DateOrder } from "../formats/dates";
import { MAX_LENGTH } from "../formats/limits";
import type { MappedTable } from "../formats/mapped-table";
import { quoted } from "../formats/problems";
import type { Row } from "../formats/row";
import { labelReader } from "../formats/spellings";
import type { SchoolDirectory } from "../schools/school-directory";
import { factColumns } from "./application-columns";

/** What a row of applications says of the child, apart from her id, grade and choices. */
export type ChildDetails = PersonalDetails &
  Pick<Applicant, "home" | "type" | "siblingSchools" | "walkZoneSchools" | "currentSchool" | "ticketGroup"> & {
    lotteryId: string | null;
    /** Null where the cell is empty. */
    facts: [fact: string, holds: boolean | null][];
  };

export function childReader(
  table: MappedTable,
  directory: SchoolDirectory,
  { schools, policy, dateOrder }: { schools: School[]; policy: Policy; dateOrder?: DateOrder },
): (row: Row) => ChildDetails {
  const centre = districtCentre(schools);
  const readBirthDate = birthDateReader(table, dateOrder);
  const facts = factColumns(policy).filter(({ name }) => table.has(name));
  const readType = labelReader("type");
  const readTwinGroup = labelReader("twin_group");
  return (row) => ({
    firstName: row.text("first_name"),
    lastName: row.text("last_name"),
    birthDate: readBirthDate(row),
    guardianEmail: row.aside("guardian_email", () => readEmail(row)),
    address: row.aside("address", (column) => row.text(column, MAX_LENGTH.address)),
    home: readPoint(row, centre),
    type: readType(row),
    siblingSchools: directory.readList(row, "sibling_schools"),
    walkZoneSchools: directory.readList(row, "walk_zone_schools"),
    currentSchool: directory.read(row, "current_school")?.id ?? null,
    ticketGroup: checkTwinGroup(row, readTwinGroup(row)),
    lotteryId: row.saysNothing("lottery_id") ? null : row.id("lottery_id"),
    facts: facts.map(({ name }) => [name, row.yesOrNo(name)]),
  });
}

function readEmail(row: Row): string | null {
  const text = row.text("guardian_email");
  if (text === null) return null;
  const email = normalizeEmail(text.replace(/^mailto:/i, ""));
  if (email) return email;
  return row.refuse("guardian_email", `${quoted(text)} is not one email address. Correct it, or leave it empty.`);
}

/** A column of yes and no would put half of the district on one lottery ticket. */
function checkTwinGroup(row: Row, group: string | null): string | null {
  if (group === null || !/^(?:yes|no|y|n|x|true|false|0|none|null|n\/?a|-+)$/.test(group)) return group;
  const fix = "Give each set of twins a value of its own, such as a family id, and leave it empty for other children.";
  return row.refuse("twin_group", `${quoted(group)} does not say who the twin is. ${fix}`);
}

const SINGLE_VALUES = [
  ["firstName", "first_name"],
  ["lastName", "last_name"],
  ["birthDate", "birth_date"],
  ["guardianEmail", "guardian_email"],
  ["address", "address"],
  ["type", "type"],
  ["currentSchool", "current_school"],
  ["ticketGroup", "twin_group"],
  ["lotteryId", "lottery_id"],
] as const;

/** With a row per choice, a child's later rows may repeat her details or leave them empty, but not contradict them. */
export function mergeDetails(known: ChildDetails, later: ChildDetails, row: Row, firstRow: number): void {
  const agreed = <Value>(column: string, old: Value | null, added: Value | null) => {
    if (old !== null && added !== null && old !== added) {
      row.refuse(
        column,
        `This differs from the child's earlier rows, which start at row ${firstRow}. Make them the same.`,
      );
    }
    return old ?? added;
  };
  for (const [key, column] of SINGLE_VALUES) known[key] = agreed(column, known[key], later[key]);
  for (const axis of ["latitude", "longitude"] as const)
    agreed(axis, known.home?.[axis] ?? null, later.home?.[axis] ?? null);
  known.home ??= later.home;
  known.facts.forEach((fact, place) => (fact[1] = agreed(fact[0], fact[1], later.facts[place]![1])));
  for (const key of ["siblingSchools", "walkZoneSchools"] as const) {
    if (later[key].length > 0) known[key] = [...new Set([...known[key], ...later[key]])];
  }
}
