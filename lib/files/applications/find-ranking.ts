import type { Policy } from "@/lib/domain/rounds/policy";
import {
  choiceNumber,
  type Column,
  type ColumnSource,
  guessMapping,
  headerKey,
  type Mapping,
  optional,
  rankIn,
} from "@/lib/files/formats/columns";
import { type FileProblem, ProblemLog, refusal } from "@/lib/files/formats/problems";
import type { Table } from "@/lib/files/formats/table";
import { SchoolDirectory } from "@/lib/files/schools/school-directory";
import { applicationColumns, applicationLayout, type ApplicationLayout } from "./application-columns";
import { columnContents, type ColumnContents, mostly } from "./column-contents";
import { type SchoolColumn, schoolColumns } from "./school-columns";

export const LIST_COLUMN = "ranking";

export interface RankingColumns {
  layout: ApplicationLayout;
  /** The caller's mapping, with the columns that their contents gave away. */
  mapping: Mapping;
  /** Every column to read. Those of `grid` go by `gridName`. */
  columns: Column[];
  grid: SchoolColumn[];
  warnings: FileProblem[];
}

export const gridName = ({ header }: SchoolColumn): string => `school ${header}`;

const ABOUT_CHOICE = /choice|choose|rank|prefer|\b(?:pick|option|order|backup|alternat)/;
const ABOUT_OTHER_SCHOOL =
  /assign|place|offer|result|match|accepted|admitted|previous|last|prior|former|\bold\b|home|zoned|neighbo|nearest|closest|current|feeder|enrol|attend/;

const headerOf = (source: ColumnSource | undefined) => (source && "header" in source ? source.header : null);

/** A header alone does not say what a form's export holds, so this looks at the cells too. */
export function findRanking(table: Table, directory: SchoolDirectory, policy: Policy, chosen: Mapping): RankingColumns {
  const log = new ProblemLog(table.file);
  const { headers, headerRow } = table;
  const mapping = { ...chosen };
  const contents = columnContents(table);
  let isEmpty = true;
  table.scan(() => {
    isEmpty = false;
    return "stop";
  });
  if (isEmpty) log.stop(null, "The file has a header but no rows. Check that the right file was saved.");
  const columnsOf = (layout: ApplicationLayout) =>
    applicationColumns(policy, layout, [...headers, ...Object.keys(mapping)]);
  const readUnder = (layout: ApplicationLayout) => {
    const read = new Set(Object.values({ ...guessMapping(headers, columnsOf(layout)), ...mapping }).map(headerOf));
    return ({ header }: ColumnContents) => read.has(header) || Boolean(table.readElsewhere?.includes(header));
  };
  const choices = () => Object.keys(mapping).filter((name) => choiceNumber(name) !== null && mapping[name]);

  const exact = new Set(columnsOf("row_per_child").map(({ name }) => headerKey(name)));
  let grid = schoolColumns(
    contents.filter(({ header }) => !exact.has(headerKey(header))),
    directory,
  );
  const ranks = new Set(grid.filter(({ holds }) => holds === "rank").map(({ header }) => header));
  // A person who maps "Choice [1]" to choice_1 may be right, where 1 is also a school's id.
  const isNamed = (header: string | null) =>
    grid.some((column) => column.header === header && ranks.has(header) && !/^\d+$/.test(column.school));
  const mistaken = choices().filter((name) => isNamed(headerOf(mapping[name])));
  for (const name of mistaken) {
    log.warn(
      headerRow,
      headerOf(mapping[name]),
      "This column is headed by a school and holds its rank, so it was not read as a choice.",
    );
    delete mapping[name];
  }

  const namesSchools = (cell: string) => directory.split(cell).some((name) => directory.knows(name));
  let layout = applicationLayout(headers, mapping);
  const inBoth = layout === null && headers.some((header) => choiceNumber(header) !== null);
  const perChoice = { ...guessMapping(headers, columnsOf("row_per_choice")), ...mapping };
  // A lone "School" or "Rank" column does not make a row per choice, if the file has its ranking elsewhere.
  const half = layout === "row_per_choice" && !(perChoice.rank && perChoice.school_id);
  if ((layout === null || half) && !inBoth && ranks.size > 0) layout = "column_per_school";
  else grid = grid.filter(({ holds }) => holds !== "rank");

  if (!inBoth && (layout === null || layout === "row_per_child" || (half && layout === "row_per_choice"))) {
    const isRead = readUnder("row_per_child");
    const taken = new Set([...headers, ...choices()].map(choiceNumber));
    for (const column of contents.filter((each) => !isRead(each) && choiceNumber(each.header) === null)) {
      const number = /choice|rank|prefer|pick|option|^(?:\S+ )?(?:school|program)(?: ?#? ?\d+)?$/.test(column.words)
        ? rankIn(/\[(.+)\]\W*$/.exec(column.header)?.[1] ?? column.header)
        : null;
      const plainly = choiceNumber(column.header.replace(/\((?:optional|required|if any)\)/i, "")) !== null;
      if (!number || taken.has(number) || /sibling|walk/.test(column.words)) continue;
      if (!plainly && !column.filled.slice(0, 500).some((cell) => directory.knows(cell))) continue;
      taken.add(number);
      mapping[`choice_${number}`] = { header: column.header };
      log.warn(headerRow, column.header, `This was read as choice_${number}.`);
      layout = "row_per_child";
    }
    const lists = contents.filter(
      (column) =>
        !isRead(column) &&
        ABOUT_CHOICE.test(column.words) &&
        mostly(column, namesSchools) &&
        column.filled.some((cell) => directory.split(cell).length > 1),
    );
    if (layout !== "row_per_child" && lists.length === 1) {
      layout = "list_in_a_cell";
      mapping[LIST_COLUMN] = { header: lists[0]!.header };
      log.warn(headerRow, lists[0]!.header, "This was read as the whole ranking, first choice first.");
    }
  }
  if (!layout) {
    const fix =
      "Use choice_1, choice_2 and so on (a row per child), rank and school_id (a row per choice), or a column for each school with its name in the header.";
    throw refusal(table.file, `The columns of the ranking are missing, or are there in two layouts. ${fix}`, headerRow);
  }

  for (const column of grid) {
    mapping[gridName(column)] = { header: column.header };
    if (!directory.knows(column.school))
      log.refuse(
        headerRow,
        column.header,
        `${directory.explain(column.school)} Correct the header, or delete the column.`,
      );
  }
  if (layout === "column_per_school")
    log.warn(headerRow, null, `The ${ranks.size} columns that are headed by a school were read as that school's rank.`);

  const isRead = readUnder(layout);
  const idsOf = ({ cells }: ColumnContents) =>
    cells
      .slice(0, 500)
      .map((cell) => directory.find(cell)?.id)
      .join();
  for (const column of contents.filter((each) => !isRead(each) && mostly(each, namesSchools))) {
    const byChance =
      column.filled.every((cell) => /^\d{1,2}$/.test(cell)) && !/school|program|choice/.test(column.words);
    if (byChance || contents.some((other) => isRead(other) && idsOf(other) === idsOf(column))) continue;
    const fix = "If it is a choice or a priority, name it as one, such as choice_4 or sibling_schools.";
    const isOther = ABOUT_OTHER_SCHOOL.test(column.words) && !/choice|sibling|walk/.test(column.words);
    if (isOther || Object.keys(chosen).length > 0)
      log.warn(headerRow, column.header, `This column holds schools, and was not read. ${fix}`);
    else
      log.refuse(
        headerRow,
        column.header,
        `This column holds schools, but its header does not say what for. ${fix} If not, delete it.`,
      );
  }
  log.throwIfRefused();

  const extra = [...grid.map(gridName), ...(layout === "list_in_a_cell" ? [LIST_COLUMN] : [])].map((name) =>
    optional(name, ""),
  );
  return { layout, mapping, columns: [...columnsOf(layout), ...extra], grid, warnings: log.warnings };
}
