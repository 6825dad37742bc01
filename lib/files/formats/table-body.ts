import { type Grid, isFilled, isPlaceholder } from "./grid";
import type { NumberedRow } from "./header-rows";
import { MAX_LENGTH } from "./limits";
import { ProblemLog } from "./problems";

/** `labels` are the headers of these cells, where they are not those of the table. */
export type RowVisitor = (cells: string[], row: number, labels?: string[]) => "stop" | void;

/** Visits the rows of data. Those that were left out are named in `log`. */
export type RowScan = (visit: RowVisitor, log?: ProblemLog) => void;

const TOTAL =
  /^(?:(?:grand|sub|district|overall)[ -]?)?(?:totals?|sum|count)(?: (?:seats|schools|students|applicants|applications|children|rows|records|all|(?:for|of) .*))?(?:\W*\d.*|\W*)$|^.{1,60} (?:sub-?)?totals?:?$/i;
const FIGURE = /^[-+(]?[\d.,' ]+[%)]?(?: (?:seats|schools|students|children|rows|records))?$|^=/i;

/** Enough to hold any table's footnotes, and few enough to keep in memory. */
const MOST_FOOT_ROWS = 20;

function isTotals(filled: string[]): boolean {
  const words = filled.filter((cell) => !FIGURE.test(cell) && !isPlaceholder(cell));
  return words.length === 1 && words[0] === filled[0] && TOTAL.test(words[0]!);
}

/** Leaves out what a spreadsheet has besides data: totals, a repeated header, and notes under the table. */
export function tableBody(grid: Grid, header: NumberedRow): RowScan {
  const width = header.cells.filter(isFilled).length;
  const start = header.cells.findIndex(isFilled);
  let totals: ReturnType<typeof columnSums> | undefined;
  const repeatsHeader = (cells: string[]) =>
    header.cells.every((cell, place) => cell.trim() === (cells[place] ?? "").trim());

  return (visit, log) => {
    // What only a table's foot may hold is an ordinary row if data follows it.
    let foot: (NumberedRow & { what: string })[] = [];
    let stopped = false;
    const leaveOut = (row: number, what: string) => log?.warn(row, null, `This row was left out, as ${what}.`);
    grid.scan((cells, row) => {
      if (row <= header.row) return;
      const first = cells.find(isFilled)!.trim();
      if (/^-+$/.test(first) && cells.every((cell) => /^[\s-]*$/.test(cell)))
        return leaveOut(row, "it has only dashes");
      if (first === header.cells[start]?.trim() && repeatsHeader(cells)) return leaveOut(row, "a repeat of the header");
      if (
        first.length <= MAX_LENGTH.short &&
        TOTAL.test(first) &&
        isTotals(cells.filter(isFilled).map((cell) => cell.trim()))
      )
        return leaveOut(row, "a row of totals");
      if (
        width > 1 &&
        foot.length < MOST_FOOT_ROWS &&
        /^[*#†]|: | \S+ /.test(first.slice(0, MAX_LENGTH.short)) &&
        cells.filter(isFilled).length === 1
      )
        return void foot.push({ cells, row, what: "a note under the table" });
      for (const held of foot) stopped ||= visit(held.cells, held.row) === "stop";
      if (foot.length > 0) foot = [];
      if (
        !isFilled(cells[start] ?? "") &&
        cells.every((cell) => !isFilled(cell) || FIGURE.test(cell.trim())) &&
        sumsAbove(cells, row)
      )
        return leaveOut(row, "a row of totals");
      stopped ||= visit(cells, row) === "stop";
      if (stopped) return "stop";
    });
    if (!stopped) for (const { row, what } of foot) leaveOut(row, what);
  };

  /** Totals without a label are known by being the last row, and the sums of their columns. */
  function sumsAbove(cells: string[], row: number): boolean {
    totals ??= columnSums(grid, header.row);
    const { last, sums } = totals;
    const isSum = (cell: string, place: number) => Math.abs(2 * figureOf(cell) - sums[place]!) < 0.01;
    return (
      row === last &&
      cells.filter(isFilled).length < width - 1 &&
      cells.every((cell, place) => !isFilled(cell) || isSum(cell, place))
    );
  }
}

const figureOf = (cell: string): number => Number(cell.replace(/,(?=\d{3})/g, "").replace(",", ".")) || 0;

function columnSums(grid: Grid, headerRow: number): { last: number; sums: number[] } {
  const found = { last: 0, sums: [] as number[] };
  grid.scan((cells, row) => {
    found.last = row;
    if (row > headerRow)
      cells.forEach((cell, place) => (found.sums[place] = (found.sums[place] ?? 0) + figureOf(cell)));
  });
  return found;
}
