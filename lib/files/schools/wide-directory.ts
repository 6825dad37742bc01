import { isUsualGrade, normalizeGrade } from "@/lib/domain/schools/grades";
import { type Column, guessMapping, headerKey, headerWords, optional } from "@/lib/files/formats/columns";
import { isPlaceholder } from "@/lib/files/formats/grid";
import { printable, quoted, refusal } from "@/lib/files/formats/problems";
import { derivedTable, type Table } from "@/lib/files/formats/table";

/** The columns that one program or grade has to itself, by what they hold. */
type Group = Map<string, number>;

const PROGRAM_ID = /^(?:(?:program|programme|prog|prg|school)?(?:code|id)|programnumber)$/;
const PROGRAM_NAME = /^(?:program|programme|prog|prg)(?:name|title)?$|^name$/;
const SEAT_WORDS =
  /\b(?:(?:available|open|total|number of) )?(?:seats?|capacity|places|spots|openings|slots)(?: (?:available|offered|open|for|in))*\b/;
const APPLICANT_WORDS = /\b(?:(?:previous|last year) )?(?:applicants|applications)\b/;
const CAMPUS = optional("campus_id", "", "campus", "school_id", "sch_id", "school_code", "dbn", "id");

const wordsOf = (header: string) => headerWords(header).replace(/(?<=\p{L}{3})(?=\d)/gu, " ");

/** "Program 2 seats" and "seats2" are both the seats of program 2. */
function numbered(header: string): { stem: string; number: number } | null {
  const words = headerWords(header).replaceAll("#", "");
  const [, before = "", number, after = ""] =
    /^(.*\b(?:program|programme|prog)) *(\d{1,2})\b(.*)$/.exec(words) ??
    /^(.*?\p{L}) *(\d{1,2})$/u.exec(words) ??
    /^(.*\d) (\d{1,2})$/.exec(words) ??
    [];
  return number === undefined ? null : { stem: `${before}${after}`.trim(), number: Number(number) };
}

function programColumn(stem: string): string {
  if (PROGRAM_ID.test(headerKey(stem))) return "school_id";
  if (PROGRAM_NAME.test(headerKey(stem))) return "name";
  const own = stem.replace(/^prog(?:ram|ramme)? /, "");
  if (own.replace(SEAT_WORDS, "") === "") return "seats";
  if (own.replace(APPLICANT_WORDS, "") === "") return "previous_applicants";
  return /^(?:prg|prog)?desc$/.test(own) ? "description" : own;
}

function placeOf({ headers }: Table, column: Column): number {
  const source = guessMapping(headers, [column])[column.name];
  return source && "header" in source ? headers.indexOf(source.header) : -1;
}

function addTo<Key>(groups: Map<Key, Group>, key: Key, column: string, place: number, table: Table): void {
  const group = groups.get(key) ?? new Map<string, number>();
  const other = table.headers[group.get(column) ?? -1];
  if (other)
    throw refusal(
      table.file,
      `Columns ${quoted(other)} and ${quoted(table.headers[place]!)} could both be ${column}. Delete or rename one.`,
      table.headerRow,
    );
  groups.set(key, group.set(column, place));
}

/**
 * A row for each group that `isOffered`. A group's empty cell takes the row's own value in a column of that name,
 * so a program without a name goes by its school's.
 */
function unfold(
  table: Table,
  shared: Map<number, string>,
  groups: { group: Group; grade?: string }[],
  isOffered: (cell: (column: string) => string) => boolean,
  note: string,
): Table {
  const own = [...new Set(groups.flatMap(({ group, grade }) => [...(grade ? ["grade"] : []), ...group.keys()]))];
  const inherited = new Map([...shared].map(([place, header]) => [headerKey(header), place]));
  const kept = [...shared].filter(([, header]) => !own.some((column) => headerKey(column) === headerKey(header)));
  const warnings = [
    ...table.warnings,
    { file: printable(table.file), row: table.headerRow, column: null, message: printable(note) },
  ];
  const headers = [...kept.map(([, header]) => header), ...own];
  const isTotal = (column: string) => column === "seats" || column === "previous_applicants";

  return derivedTable({ ...table, warnings }, headers, (visit, log) =>
    table.scan((cells, row, labels = table.headers) => {
      let offered = 0;
      for (const { group, grade } of groups) {
        const cell = (column: string) => cells[group.get(column) ?? -1]?.trim() ?? "";
        if (!isOffered(cell)) continue;
        offered += 1;
        const source = (column: string) =>
          (cell(column) || isTotal(column) ? undefined : inherited.get(headerKey(column))) ?? group.get(column) ?? -1;
        const places = [...kept.map(([place]) => place), ...own.map(source)];
        const values = places.map((place, at) => (grade && headers[at] === "grade" ? grade : (cells[place] ?? "")));
        const stray = cells.slice(table.headers.length);
        if (
          visit(
            [...values, ...stray],
            row,
            places.map((place, at) => labels[place] ?? headers[at]!),
          ) === "stop"
        )
          return "stop";
      }
      if (offered === 0) log?.warn(row, null, "This row has no seats in any column, so it was left out.");
    }, log),
  );
}

const isStated = (cell: string) => cell !== "" && !isPlaceholder(cell);

function ungrouped({ headers }: Table, groups: Iterable<Group>): Map<number, string> {
  const shared = new Map(headers.entries());
  for (const group of groups) for (const place of group.values()) shared.delete(place);
  return shared;
}

function byProgram(table: Table, columns: Map<string, Column>): Table {
  const parts = table.headers.map(numbered);
  const numbers = new Set(
    parts.flatMap((part) => (part && ["school_id", "name"].includes(programColumn(part.stem)) ? part.number : [])),
  );
  const groups = new Map<number, Group>();
  parts.forEach((part, place) => {
    if (part && numbers.has(part.number)) addTo(groups, part.number, programColumn(part.stem), place, table);
  });
  const hasSeats = (group: Group) => [...group.keys()].some((column) => /seat|capacity/.test(column));
  if (![...groups.values()].some(hasSeats)) return table;
  if (![...groups.values()].every((group) => group.has("school_id")))
    throw refusal(
      table.file,
      "The programs are side by side, but not each has a column for its id, such as code1. Add those, or give each program a row of its own.",
      table.headerRow,
    );

  const shared = ungrouped(table, groups.values());
  for (const column of [CAMPUS, columns.get("name")!]) {
    const place = placeOf(table, column);
    if (shared.has(place)) shared.set(place, column.name);
  }
  const note = `Each of the ${groups.size} sets of numbered columns was read as a program of the row's school.`;
  const isOffered = (cell: (column: string) => string) =>
    isStated(cell("school_id")) || isStated(cell("name")) || Number(cell("seats")) > 0;
  return unfold(
    table,
    shared,
    [...groups.values()].map((group) => ({ group })),
    isOffered,
    note,
  );
}

function byGrade(table: Table): Table {
  const groups = new Map<string, Group>();
  table.headers.forEach((header, place) => {
    const words = wordsOf(header);
    const column = APPLICANT_WORDS.test(words) ? "previous_applicants" : /\bquotas\b/.test(words) ? "quotas" : "seats";
    const rest = words
      .replace(SEAT_WORDS, "")
      .replace(APPLICANT_WORDS, "")
      .replace(/\bquotas\b|#/g, "")
      .trim();
    const grade = normalizeGrade(rest.replace(/^g(?=\d|k$)/, ""));
    if (isUsualGrade(grade)) addTo(groups, grade, column, place, table);
  });
  const grades = [...groups].filter(([, group]) => group.has("seats"));
  if (grades.length === 0) return table;

  const shared = ungrouped(
    table,
    grades.map(([, group]) => group),
  );
  // Seats under a name that is no grade would be lost without a word.
  const unclear = [...shared.values()]
    .map((header) => ({ header, words: wordsOf(header) }))
    .find(({ words }) => SEAT_WORDS.test(words) && /\d|\bp?k\b/.test(words) && !/\d{4}|total/.test(words));
  if (unclear)
    throw refusal(
      table.file,
      `Column ${quoted(unclear.header)} holds seats, but not of one grade. Give each grade a column or a row of its own.`,
      table.headerRow,
    );
  const note = `These columns were read as a grade's seats: ${grades.map(([grade, group]) => `${quoted(table.headers[group.get("seats")!]!)} as ${grade}`).join(", ")}.`;
  return unfold(
    table,
    shared,
    grades.map(([grade, group]) => ({ grade, group })),
    (cell) => isStated(cell("seats")),
    note,
  );
}

/** A directory with columns for each program or grade, as one with a row for each. Any other comes back as it is. */
export function longDirectory(table: Table, schoolColumns: Column[]): Table {
  const columns = new Map(schoolColumns.map((column) => [column.name, column]));
  const has = (from: Table, name: string) => placeOf(from, columns.get(name)!) >= 0;
  const programs = byProgram(table, columns);
  return has(programs, "grade") &&
    (has(programs, "seats") || !isSpan(programs, placeOf(programs, columns.get("grade")!)))
    ? programs
    : byGrade(programs);
}

/** Whether the column tells the grades that a school spans, as K-5 does. */
const isSpan = ({ sample }: Table, place: number): boolean =>
  sample.some((cells) => /\w ?[-–,] ?\d/.test(cells[place] ?? ""));
