import type { GivenLottery } from "@/lib/domain/lottery/lottery";
import { compareText } from "@/lib/domain/platform/compare-text";
import { DIFFERENCES, type Replayed } from "@/lib/domain/results/replay";
import type { School } from "@/lib/domain/schools/school";
import { applicationLayout } from "@/lib/files/applications/application-columns";
import { type Column, guessMapping, headerKey, type Mapping, optional, required } from "@/lib/files/formats/columns";
import { MAX_LENGTH } from "@/lib/files/formats/limits";
import { MappedTable } from "@/lib/files/formats/mapped-table";
import { type FileProblem, ProblemLog, quoted } from "@/lib/files/formats/problems";
import { Row } from "@/lib/files/formats/row";
import type { Table } from "@/lib/files/formats/table";
import { SchoolDirectory } from "@/lib/files/schools/school-directory";

const STUDENT_ID = required(
  "student_id",
  "The district's id for the child",
  "student_number",
  "applicant_id",
  "child_id",
  "id",
);
const LOTTERY_NUMBER = required(
  "lottery_number",
  "Her number in the old lottery. The lowest goes first",
  "lottery",
  "lottery_no",
  "random_number",
  "lottery_position",
  "lottery_rank",
  "tiebreaker",
);
const OLD_SCHOOL = optional(
  "assigned_school",
  "The school that the old system gave her, or empty",
  "assigned_school_id",
  "placed_school",
  "placement",
  "offered_school",
  "old_school_id",
);

/** In a row per choice, school_id is a choice and not a result. */
export function replayColumns(headers: string[] = []): Column[] {
  const isChoices =
    applicationLayout(headers) === "row_per_choice" &&
    headers.some((header) => /rank$|^preference$/.test(headerKey(header)) && !/lottery/i.test(header));
  return [
    STUDENT_ID,
    LOTTERY_NUMBER,
    { ...OLD_SCHOOL, aliases: [...OLD_SCHOOL.aliases!, ...(isChoices ? [] : ["school_id", "school"])] },
  ];
}

/** One column's value for each child. Her later rows may repeat it or leave it empty. Other columns are not this reader's to name. */
function byChild(source: Table, column: Column, mapping: Mapping | undefined, read: (row: Row) => string | null) {
  const table = new MappedTable(
    { ...source, warnings: [], readElsewhere: source.headers },
    [STUDENT_ID, { ...column, required: true }],
    mapping,
  );
  const values = new Map<string, { row: number; value: string | null }>();
  table.eachRow((row) => {
    const [id, value] = [row.require("student_id", row.id("student_id")), read(row)];
    if (id === null) return;
    const earlier = values.get(id);
    if (!earlier?.value) values.set(id, { row: row.number, value });
    else if (value !== null && value !== earlier.value)
      row.refuse(column.name, `Student ${id} has another value in row ${earlier.row}. Keep one.`);
  });
  table.log.throwIfRefused();
  return { values, log: table.log, header: table.label(column.name) };
}

const HEX = /^[\da-f]{8}[\da-f-]*$/i;

/** Text that sorts as the number does, however many digits it has. */
function decimalKey(text: string, grouped: boolean): string | null {
  const written = grouped ? text.replaceAll(",", "") : text.replace(",", ".");
  const [, whole, fraction = ""] =
    /^\+?(\d*)(?:\.(\d*))?$/.exec(/^[\d.]+e-\d\d?$/i.test(written) ? Number(written).toFixed(40) : written) ?? [];
  return whole === undefined || !/\d/.test(written)
    ? null
    : `${whole.padStart(MAX_LENGTH.short, "0")}.${fraction.replace(/0+$/, "")}`;
}

/** Each child's position in her grade, from her lottery number. A tie or a missing number refuses the file. */
export function readGivenLottery(
  source: Table,
  children: { studentId: string; grade: string }[],
  mapping?: Mapping,
): { positions: GivenLottery; warnings: FileProblem[] } {
  const { values, log, header } = byChild(source, LOTTERY_NUMBER, mapping, (row) =>
    row.saysNothing("lottery_number") ? null : row.id("lottery_number"),
  );
  const texts = [...values.values()].flatMap(({ value }) => value ?? []);
  const isHex =
    texts.some((text) => /[a-f]/i.test(text)) &&
    texts.every((text) => HEX.test(text) && text.length === texts[0]!.length);
  const grouped = texts.every((text) => /^(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)$/.test(text));
  // 1.200 beside 950 is a thousand and more in some countries, and just over one in others.
  const dotted = texts.find((text) => /^[1-9]\d{0,2}\.\d{3}$/.test(text));
  if (
    dotted &&
    texts.every((text) => /^[1-9]\d{0,2}(?:\.\d{3})?$/.test(text)) &&
    texts.some((text) => /^\d{3}$/.test(text))
  )
    log.stop(
      null,
      `The lottery number ${quoted(dotted)} could be thousands or a decimal. Write thousands in digits only.`,
    );

  const grades = new Map<string, { studentId: string; row: number; key: string }[]>();
  for (const { studentId, grade } of children) {
    const { row = null, value = null } = values.get(studentId) ?? {};
    const key = value && (isHex ? value.toLowerCase() : decimalKey(value, grouped));
    if (value === null) log.refuse(row, header, `Student ${studentId} has no lottery number. Every child needs one.`);
    else if (!key)
      log.refuse(row, header, `${quoted(value)} is not a lottery number. Write a number of 0 or more in digits.`);
    else if (!grades.get(grade)?.push({ studentId, row: row!, key }))
      grades.set(grade, [{ studentId, row: row!, key }]);
  }
  const positions = new Map<string, number>();
  for (const drawn of grades.values()) {
    drawn
      .sort((a, b) => compareText(a.key, b.key))
      .forEach(({ studentId, row, key }, place) => {
        const ahead = drawn[place - 1];
        if (ahead?.key === key)
          log.refuse(
            row,
            header,
            `Students ${ahead.studentId} and ${studentId} are in one grade with the same lottery number. Give them the order that the old system used.`,
          );
        positions.set(studentId, place + 1);
      });
  }
  log.throwIfRefused();
  for (const [studentId, { row }] of values)
    if (!positions.has(studentId))
      log.warn(row, null, "This child is not in the round, so she was left out.", studentId);
  return { positions, warnings: log.warnings };
}

/** The school that the old system gave each child; null for none. */
export function readOldResults(source: Table, schools: School[], mapping?: Mapping): Map<string, string | null> {
  const directory = new SchoolDirectory(schools);
  const read = (row: Row) =>
    /^(?:un(?:assigned|placed|matched)|not (?:assigned|placed)|wait ?list(?:ed)?)$/i.test(
      row.text("assigned_school") ?? "",
    )
      ? null
      : (directory.read(row, "assigned_school")?.id ?? null);
  return new Map(
    Array.from(byChild(source, replayColumns(source.headers)[2]!, mapping, read).values, ([id, { value }]) => [
      id,
      value,
    ]),
  );
}

/** A warning for every child whose result differs, or who is on only one side. */
export function warnOfDifferences(
  replayed: Replayed[],
  old: ReadonlyMap<string, string | null>,
  log: ProblemLog,
): void {
  const school = (id: string | null | undefined) => (id ? quoted(id) : "no seat");
  for (const { placement, before, difference, tierBefore } of replayed) {
    const { studentId, schoolId, position } = placement;
    if (before === undefined) log.warn(null, null, "The old results do not have this child.", studentId);
    if (!difference) continue;
    const standing = `Her lottery position is ${position}${tierBefore === null ? "" : `, and at the old school she is in tier ${tierBefore}`}.`;
    log.warn(
      null,
      null,
      `Differs, ${DIFFERENCES[difference]}: ${school(schoolId)} in place of ${school(before)}. ${standing}`,
      studentId,
    );
  }
  const here = new Set(replayed.map(({ placement }) => placement.studentId));
  for (const studentId of old.keys())
    if (!here.has(studentId)) log.warn(null, null, "This child of the old results has no application here.", studentId);
}

export function lotteryHeader({ headers }: Table): string {
  const source = guessMapping(headers, [LOTTERY_NUMBER]).lottery_number;
  return source && "header" in source ? source.header : LOTTERY_NUMBER.name;
}
