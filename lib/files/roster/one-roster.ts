import { pupilFinder, type RosterGuardian } from "@/lib/domain/applications/pupils";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { compareGrades, normalizeGrade } from "@/lib/domain/schools/grades";
import { campusOf, type School } from "@/lib/domain/schools/school";
import { listsPart, unpack } from "@/lib/files/formats/archive";
import { optional, required } from "@/lib/files/formats/columns";
import { birthDateReader, type DateOrder } from "@/lib/files/formats/dates";
import { type Limits, UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import { MappedTable } from "@/lib/files/formats/mapped-table";
import { type FileProblem, ProblemLog, quoted, refusal } from "@/lib/files/formats/problems";
import { Row } from "@/lib/files/formats/row";
import { checkSize, isZip, type SourceFile } from "@/lib/files/formats/source-file";
import { readTable } from "@/lib/files/formats/table";
import { SchoolDirectory } from "@/lib/files/schools/school-directory";
import type { RosterEntry } from "./roster";

const PART = /(?:^|[/\\])(manifest|orgs|users|roles|demographics)\.csv$/i;

const needs = (...names: string[]) => names.map((name) => required(name, ""));
const may = (...names: string[]) => ["status", ...names].map((name) => optional(name, ""));

/** No other column is read, so passwords and race never leave the file. */
const COLUMNS = {
  manifest: needs("propertyName", "value"),
  orgs: [...needs("sourcedId"), ...may("name", "identifier")],
  users: [
    ...needs("sourcedId", "givenName", "familyName"),
    ...may(
      "identifier",
      "role",
      "orgSourcedIds",
      "primaryOrgSourcedId",
      "email",
      "sms",
      "phone",
      "agentSourcedIds",
      "grades",
    ),
  ],
  roles: [...needs("userSourcedId", "role", "orgSourcedId"), ...may("roleType")],
  demographics: [...needs("sourcedId"), ...may("birthDate")],
};
type Part = keyof typeof COLUMNS;

export const isOneRoster = (file: SourceFile, limits: Limits = UPLOAD_LIMITS): boolean =>
  isZip(file.bytes) && listsPart(file, limits, /\.csv$/i);

const listIn = (row: Row, column: string) =>
  (row.paragraphs(column) ?? "")
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
const isGuardian = (role: string) => role === "guardian" || role === "parent";

/** The archive's tables, each read once. */
class Archive {
  private readonly parts = new Map<string, SourceFile>();
  readonly logs: ProblemLog[] = [];

  constructor(
    file: SourceFile,
    private readonly limits: Limits,
  ) {
    checkSize(file.name, file.bytes.length, limits);
    for (const [path, bytes] of Object.entries(unpack(file, limits, PART))) {
      const part = PART.exec(path)![1]!.toLowerCase();
      if (this.parts.has(part)) throw refusal(file.name, `The zip has ${part}.csv twice. Upload one export at a time.`);
      this.parts.set(part, { name: `${file.name}, ${part}.csv`, bytes });
    }
    for (const part of ["users", "orgs"])
      if (!this.parts.has(part))
        throw refusal(
          file.name,
          `The zip has no ${part}.csv, so it is not a OneRoster export. A roster can also be one CSV or xlsx file.`,
        );
  }

  /** Visits the rows that are in force. An absent or empty part has none. */
  async read(part: Part, visitor: (table: MappedTable) => (row: Row) => void): Promise<void> {
    const file = this.parts.get(part);
    if (!file || file.bytes.length === 0) return;
    if (isZip(file.bytes)) throw refusal(file.name, "This is an archive inside the archive, and not CSV.");
    const source = await readTable(file, COLUMNS[part], {
      limits: { ...this.limits, bytes: this.limits.unpackedBytes },
    });
    if (source.sample.length === 0) return;
    const table = new MappedTable(source, COLUMNS[part]);
    // The standard has dozens of other columns, and none is a misspelling of these.
    table.log.warnings.splice(source.warnings.length);
    const visit = visitor(table);
    table.eachRow((row) => {
      if (!/^(?:tobedeleted|inactive)$/i.test(row.text("status") ?? "")) visit(row);
    });
    table.log.throwIfRefused();
    this.logs.push(table.log);
  }
}

/** By the orgs' sourcedId. That is the student system's own key, so it is tried last. */
async function readOrgs(
  archive: Archive,
  directory: SchoolDirectory,
): Promise<Map<string, { name: string; known: string | null }>> {
  const orgs = new Map<string, { name: string; known: string | null }>();
  await archive.read("orgs", () => (row) => {
    const [identifier = "", name = "", id = ""] = ["identifier", "name", "sourcedId"].map(
      (column) => row.text(column) ?? "",
    );
    const [byId, byName] = [directory.find(identifier), directory.find(name)];
    if (byId && byName && campusOf(byId) !== campusOf(byName))
      row.refuse(
        "identifier",
        `This is the id of ${byId.name}, but the name is that of school ${byName.id}. Give the round's schools the student system's ids.`,
      );
    orgs.set(id, { name: name || id, known: [identifier, name, id].find((text) => directory.knows(text)) ?? null });
  });
  return orgs;
}

/** Reads a OneRoster CSV export, version 1.1 or 1.2. */
export async function readOneRoster(
  file: SourceFile,
  options: { schools: School[]; limits?: Limits; dateOrder?: DateOrder },
): Promise<{ roster: RosterEntry[]; warnings: FileProblem[] }> {
  const { schools, limits = UPLOAD_LIMITS } = options;
  const archive = new Archive(file, limits);
  const directory = new SchoolDirectory(schools);
  await archive.read("manifest", () => (row) => {
    if (
      /^file\.(?:users|orgs|roles|demographics)$/i.test(row.text("propertyName") ?? "") &&
      /^delta$/i.test(row.text("value") ?? "")
    )
      row.refuse(
        "value",
        "This export holds only changes, and a roster replaces the last one whole. Make a bulk export.",
      );
  });
  const orgs = await readOrgs(archive, directory);

  const roles = new Map<string, { role: string; org: string }[]>();
  await archive.read("roles", () => (row) => {
    const user = row.text("userSourcedId") ?? "";
    const held = { role: row.text("role")?.toLowerCase() ?? "", org: row.text("orgSourcedId") ?? "" };
    const earlier = roles.get(user) ?? [];
    roles.set(
      user,
      /^primary$/i.test(row.text("roleType") ?? "")
        ? [held, ...earlier.slice(0, 100)]
        : [...earlier.slice(0, 100), held],
    );
  });

  const birthDates = new Map<string | null, string | null>();
  await archive.read("demographics", (table) => {
    const readBirthDate = birthDateReader(table, options.dateOrder, "birthDate");
    return (row) => void birthDates.set(row.text("sourcedId"), readBirthDate(row));
  });

  const stays = pupilFinder(schools);
  const pupils = new Map<string, RosterEntry>();
  const rowsById = new Map<string, number>();
  const guardians = new Map<string, RosterGuardian>();
  const links: [string, string][] = [];
  await archive.read("users", () => (row) => {
    const id = row.require("sourcedId", row.id("sourcedId")) ?? "";
    const own = row.text("role")?.toLowerCase();
    const held = roles.get(id) ?? (own ? ["", ...listIn(row, "orgSourcedIds")].map((org) => ({ role: own, org })) : []);
    const enrolments = held.filter(({ role }) => role === "student");
    if (enrolments.length === 0 && !held.some(({ role }) => isGuardian(role))) return;
    for (const agent of listIn(row, "agentSourcedIds")) links.push([id, agent], [agent, id]);
    if (enrolments.length === 0) return void guardians.set(id, readGuardian(row));

    const studentId = (row.studentId = row.id("identifier") ?? id);
    if (row.text("identifier") === null)
      row.warn("identifier", "This is empty, so the sourcedId was read as the student ID.");
    const earlier = rowsById.get(studentId);
    if (earlier)
      row.refuse("identifier", `Student ${studentId} is listed twice, here and in row ${earlier}. Keep one row.`);
    rowsById.set(studentId, row.number);

    const [firstName, lastName] = [row.text("givenName"), row.text("familyName")];
    const grades = listIn(row, "grades")
      .map((grade) => (/^pr$/i.test(grade) ? "PK" : normalizeGrade(grade)))
      .sort(compareGrades);
    const grade = grades.at(-1);
    if (!firstName || !lastName || !grade)
      return void row.warn("grades", "This pupil lacks a name or a grade, and was left out.");
    if (grades.length > 1) row.warn("grades", "This pupil has several grades, and the highest was read.");

    const attended = [row.text("primaryOrgSourcedId"), ...enrolments.map(({ org }) => org)].flatMap(
      (org) => orgs.get(org ?? "") ?? [],
    );
    const [school, ...others] = new Set(attended.flatMap(({ known }) => (known && directory.find(known, grade)) || []));
    if (!school)
      return void row.warn(
        "orgSourcedIds",
        `This pupil was left out, as ${quoted(attended[0]?.name ?? "")} is not one of the round's schools by id or name.`,
      );
    if (others.length > 0)
      row.warn("orgSourcedIds", `This pupil is at several schools, and ${quoted(school.name)} was read.`);
    const birthDate = birthDates.get(id) ?? null;
    if (!birthDate)
      row.warn(
        "sourcedId",
        "This pupil has no birth date in demographics.csv, so staff must confirm a claim to be her sibling.",
      );
    const returning = stays({ schoolId: school.id, grade, yearsAgo: 1 })!.returning;
    pupils.set(id, {
      row: row.number,
      studentId,
      firstName,
      lastName,
      birthDate,
      schoolId: school.id,
      grade,
      returning,
      guardians: [],
    });
  });

  for (const [pupil, agent] of links) {
    const [hers, guardian] = [pupils.get(pupil)?.guardians, guardians.get(agent)];
    if (hers && guardian && hers.length < MOST_GUARDIANS && !hers.includes(guardian)) hers.push(guardian);
  }
  const log: ProblemLog = new ProblemLog(file.name);
  const warnings = archive.logs.flatMap((each) => each.warnings);
  if (pupils.size === 0)
    log.stop(
      null,
      `No student in the export attends a school of this round. ${warnings.find(({ message }) => message.includes("left out"))?.message ?? "Check that users have the role student, in users.csv or roles.csv."}`,
    );
  const roster = [...pupils.values()];
  const leaving = roster.filter(({ returning }) => !returning).length;
  log.warn(
    null,
    null,
    `OneRoster does not say who stays next year. A pupil is taken to stay unless she is in grade 12, or this round offers her next grade only elsewhere. Leaving: ${leaving}.`,
  );
  return { roster, warnings: [...log.warnings, ...warnings] };
}

const MOST_GUARDIANS = 10;

function readGuardian(row: Row): RosterGuardian {
  const text = (column: string) => row.aside(column, () => row.text(column));
  const typed = text("email");
  const email =
    typed &&
    (normalizeEmail(typed) || row.warn("email", `${quoted(typed)} is not one email address, and was left out.`));
  return {
    name: [text("givenName"), text("familyName")].filter(Boolean).join(" "),
    email,
    phone: text("sms") ?? text("phone"),
  };
}
