import type { ProfileValuesByAttribute } from "@/lib/domain/schools/attributes";
import { compareGrades } from "@/lib/domain/schools/grades";
import type { GradeSeats, Point, School } from "@/lib/domain/schools/school";
import { guessMapping } from "@/lib/files/formats/columns";
import { refusal } from "@/lib/files/formats/problems";
import { type Column, type Mapping, optional, required } from "../formats/columns";
import { centreOf, coordinateColumns, pointFault, readPoint } from "../formats/coordinates";
import { MAX_LENGTH } from "../formats/limits";
import { MappedTable } from "../formats/mapped-table";
import { type FileProblem, quoted } from "../formats/problems";
import type { Row } from "../formats/row";
import { labelReader } from "../formats/spellings";
import type { Table } from "../formats/table";
import { type ProfileColumn, readProfile } from "./profile-columns";
import { schoolKey } from "./school-directory";
import { longDirectory } from "./wide-directory";

export const SCHOOL_COLUMNS: Column[] = [
  required("school_id", "The district's id for the school or program", "sch_id", "school_code", "program_id", "id"),
  required("name", "The name that families know", "school_name", "sch_name", "program_name", "school"),
  required("grade", "One grade, such as K or 6. A school has a row for each", "grade_level"),
  required("seats", "Seats to fill in that grade", "capacity", "seats_available"),
  optional("address", "Shown to families", "street_address"),
  ...coordinateColumns("the school"),
  optional("campus_id", "The same for all programs of one school. Sibling priority covers them all", "campus"),
  optional("description", "Shown to families"),
  optional("website", "The school's web address", "url"),
  optional("previous_applicants", "How many applied to that grade last year"),
  optional("quotas", "The most seats that each type may take, such as low=40; high=60"),
  optional(
    "required_facts",
    "Facts of the policy that a child must all have to be eligible, separated by ;",
    "required_fact",
  ),
];

export interface SchoolOptions {
  mapping?: Mapping;
  /** Which row counts where a school and grade come twice, or a school's rows disagree. Unset, the file is refused. */
  repeats?: "first" | "last";
  /** Columns of the schools' profiles, which only the portal reads. */
  profileColumns?: ProfileColumn[];
}

const DETAIL_COLUMNS = {
  name: "name",
  campusId: "campus_id",
  address: "address",
  location: "latitude",
  description: "description",
  website: "website",
} as const;
type Detail = keyof typeof DETAIL_COLUMNS;

interface SchoolRow {
  row: Row;
  id: string;
  details: { [Key in Detail]: School[Key] | null };
  offer: GradeSeats;
}

export function readSchools(
  source: Table,
  options: SchoolOptions = {},
): { schools: School[]; profiles: Map<string, ProfileValuesByAttribute>; warnings: FileProblem[] } {
  const { profileColumns = [] } = options;
  const columns = [...SCHOOL_COLUMNS, ...profileColumns];
  const long = longDirectory(source, SCHOOL_COLUMNS);
  const found = { ...guessMapping(long.headers, SCHOOL_COLUMNS), ...options.mapping };
  if (long !== source && !(found.grade && found.seats))
    throw refusal(
      source.file,
      "The programs are side by side, and their grade or seats are not clear. Name the columns grade and seats1, seats2 and so on, or give each program a row of its own.",
      source.headerRow,
    );
  const table = new MappedTable(long, columns, options.mapping);
  const rowsById = new Map<string, SchoolRow[]>();
  const points: [Row, Point][] = [];
  const readRow = rowReader(table);
  table.eachRow((row) => {
    const parsed = readRow(row);
    if (!parsed) return;
    if (parsed.details.location) points.push([row, parsed.details.location]);
    const key = schoolKey(parsed.id);
    if (!rowsById.get(key)?.push(parsed)) rowsById.set(key, [parsed]);
  });

  const centre = centreOf(points.map(([, point]) => point));
  for (const [row, point] of points) {
    const fault = pointFault(point, centre);
    if (fault) row.refuse(fault.column, fault.message);
  }
  const schools = [...rowsById.values()].map((rows) => mergeRows(rows, table, options.repeats));
  const profiles = new Map(
    [...rowsById.values()].map((rows) => [
      rows[0]!.id,
      readProfile(
        rows.map(({ row }) => row),
        profileColumns,
      ),
    ]),
  );
  table.log.throwIfRefused();

  const unplaced = schools.filter(({ location }) => !location).map(({ id }) => id);
  if (unplaced.length > 0 && table.has("latitude")) {
    table.log.warn(
      null,
      null,
      `These schools have no coordinates, so no walk zone by distance: ${unplaced.join(", ")}.`,
    );
  }
  return { schools, profiles, warnings: table.log.warnings };
}

/** Directories give a school with one program no program id. Its campus id will do, where no other row has that. */
function campusIdFallback(table: MappedTable): (row: Row) => string | null {
  const uses = new Map<string, number>();
  for (const column of ["school_id", "campus_id"]) {
    table.peek(column, (text) => uses.set(schoolKey(text), (uses.get(schoolKey(text)) ?? 0) + 1));
  }
  return (row) => {
    const campus = row.id("campus_id");
    if (campus === null || uses.get(schoolKey(campus)) !== 1) return null;
    table.log.warn(
      row.number,
      table.label("school_id"),
      `This is empty, so the school goes by its campus id, ${quoted(campus)}.`,
    );
    return campus;
  };
}

function rowReader(table: MappedTable): (row: Row) => SchoolRow | null {
  const campusAsId = campusIdFallback(table);
  const readCampus = labelReader("campus_id");
  return (row) => {
    const id = row.require("school_id", row.id("school_id") ?? campusAsId(row));
    const details = {
      name: row.require("name", row.text("name")),
      campusId: readCampus(row)?.toUpperCase() ?? null,
      address: row.aside("address", (column) => row.text(column, MAX_LENGTH.address)),
      location: readPoint(row, null),
      description: row.aside("description", (column) => row.paragraphs(column)),
      website: row.aside("website", () => readWebsite(row)),
    };
    const grade = row.require("grade", row.grade("grade"));
    if (grade !== null && /[,;]|^(?:PK|K|\d+) ?(?:[-–/]|TO) ?\d/.test(grade)) {
      row.refuse("grade", `${quoted(grade)} is several grades. Give each grade a row of its own.`);
    }
    const seats = row.require("seats", row.wholeNumber("seats")) ?? 0;
    const previousApplicants = row.aside("previous_applicants", (column) => row.wholeNumber(column));
    const quotas = readQuotas(row);
    const requiredFacts = readRequiredFacts(row);
    return id === null || grade === null
      ? null
      : {
          row,
          id,
          details,
          offer: { grade, seats, previousApplicants, quotas, ...(requiredFacts.length > 0 && { requiredFacts }) },
        };
  };
}

function mergeRows(rows: SchoolRow[], table: MappedTable, repeats: SchoolOptions["repeats"]): School {
  const { id } = rows[0]!;
  const clash = (row: Row, column: string, cause: string, fix: string) =>
    repeats
      ? table.log.warn(row.number, table.label(column), `${cause} The ${repeats} one was kept.`)
      : row.refuse(column, `${cause} ${fix}`);

  const kept = new Map<string, SchoolRow>();
  for (const each of repeats === "last" ? rows.toReversed() : rows) {
    const other = kept.get(each.offer.grade);
    if (other) {
      const cause = `School ${id} is also in row ${other.row.number} for grade ${each.offer.grade}.`;
      clash(each.row, "school_id", cause, "Keep one row, or give each program an id of its own.");
    } else kept.set(each.offer.grade, each);
  }

  // A detail may be left empty on all of a school's rows but one.
  const detail = <Key extends Detail>(key: Key) => {
    const [first, ...later] = [...kept.values()].filter(({ details }) => details[key] !== null);
    for (const { row, details } of later) {
      if (JSON.stringify(details[key]) === JSON.stringify(first!.details[key])) continue;
      const cause = `School ${id} has another ${key === "location" ? key : DETAIL_COLUMNS[key]} in row ${first!.row.number}.`;
      clash(row, DETAIL_COLUMNS[key], cause, "Make them the same, or give each school an id of its own.");
    }
    return first?.details[key] ?? null;
  };
  return {
    id,
    name: detail("name") ?? id,
    campusId: detail("campusId"),
    address: detail("address"),
    location: detail("location"),
    description: detail("description"),
    website: detail("website"),
    walkZone: null,
    attendanceArea: null,
    grades: [...kept.values()].map(({ offer }) => offer).sort((a, b) => compareGrades(a.grade, b.grade)),
  };
}

/** An address that is safe to link to, or null. */
export function webAddress(text: string): string | null {
  const hasScheme = /^[a-z][a-z\d+.-]*:(?!\d)/i.test(text);
  const address = hasScheme ? text : `https://${text.replace(/^\/\//, "")}`;
  if (/\s/.test(text) || !URL.canParse(address)) return null;
  const url = new URL(address);
  return /^https?:$/.test(url.protocol) && url.hostname.includes(".") && !url.username ? url.href : null;
}

function readWebsite(row: Row): string | null {
  const text = row.text("website", MAX_LENGTH.long);
  if (text === null) return null;
  const parts = text.split(/[\s|]+|[,;](?=https?:|www\.|[\w-]+(?:\.[\w-]+)*\.(?:org|com|net|edu|gov|us)\b)/i);
  const address = parts
    .map((part) => webAddress(parts.length > 1 ? part.replace(/^\(|[,;.)]+$/g, "") : part))
    .find(Boolean);
  if (!address) return row.warn("website", `${quoted(text)} is not a web address, and was left out.`);
  if (parts.length > 1)
    row.warn("website", `This holds more than one web address, or other words. Only ${quoted(address)} was kept.`);
  return address;
}

/** As a fact's id is written, so that "Staff child" is staff_child. */
function readRequiredFacts(row: Row): string[] {
  const text = row.saysNothing("required_facts") ? "" : (row.text("required_facts", MAX_LENGTH.long) ?? "");
  return [...new Set(text.split(/[;,|]/).map((fact) => fact.trim().toLowerCase().replace(/[ -]+/g, "_")))]
    .filter(Boolean)
    .sort();
}

function readQuotas(row: Row): GradeSeats["quotas"] {
  if (row.saysNothing("quotas")) return row.aside("quotas", () => null);
  const quotas = parseQuotas(row.text("quotas", MAX_LENGTH.long) ?? "");
  return typeof quotas === "string" ? row.refuse("quotas", quotas) : quotas;
}

/** The quotas in a text such as "low=40; high=60", or what is wrong with it. */
export function parseQuotas(text: string): GradeSeats["quotas"] | string {
  const caps = new Map<string, number>();
  for (const part of text.split(/[;,|]/).filter((each) => each.trim())) {
    const match = /^([^=:]+)[=:] ?(\d{1,6})$/.exec(part.trim());
    if (!match) return `${quoted(part.trim())} is not a quota. Write whole seats, as in low=40; high=60.`;
    const type = match[1]!.trim().normalize("NFKC").toLowerCase();
    if (caps.has(type)) return `The type ${quoted(type)} has two quotas. Keep one.`;
    caps.set(type, Number(match[2]));
  }
  return caps.size > 0 ? [...caps] : null;
}
