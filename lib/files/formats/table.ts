import { type Column, mappingGuesser } from "./columns";
import { csvGrids } from "./csv-grid";
import { type Grid, isFilled } from "./grid";
import { wholeHeader } from "./header-rows";
import { inFigures, type Limits, MAX_COLUMNS, MAX_LENGTH, UPLOAD_LIMITS } from "./limits";
import { type FileProblem, FileRefused, printable, ProblemLog, quoted } from "./problems";
import { checkSize, isZip, type SourceFile, startsWith } from "./source-file";
import { type RowScan, tableBody } from "./table-body";

export interface Table {
  file: string;
  /** A column with no header is named by its place, as "(column 4)". */
  headers: string[];
  headerRow: number;
  /** The first rows under the header, to show beside a mapping. */
  sample: string[][];
  warnings: FileProblem[];
  limits: Limits;
  grid: Pick<Grid, "delimiter" | "date1904" | "hasQuotes">;
  scan: RowScan;
  /** Headers that another reader takes, so that they are not named as unread. */
  readElsewhere?: string[];
}

export interface TableOptions {
  limits?: Limits;
  /** The sheet to read, in a workbook where several would fit. */
  sheet?: string;
}

const HEADER_SEARCH_ROWS = 50;
const SAMPLE_ROWS = 5;

/** Opens CSV or xlsx. The columns that are expected tell the header from a title, and the sheet from its notes. */
export async function readTable(file: SourceFile, columns: Column[], options: TableOptions = {}): Promise<Table> {
  const { limits = UPLOAD_LIMITS, sheet } = options;
  const log: ProblemLog = new ProblemLog(file.name);
  checkSize(file.name, file.bytes.length, limits);

  const grids = (await gridsOf(file, limits, log)).filter((grid) => !sheet || !grid.sheet || grid.sheet === sheet);
  if (grids.length === 0 && sheet) log.stop(null, `The workbook has no sheet named ${quoted(sheet)}.`);
  const readings = grids.map((grid) => findHeader(grid, columns)).sort(byFit);
  const [best, ...others] = readings.filter(({ header }) => header);
  if (!best?.header) throw readings[0]?.fault ?? log.stop(null, "The file is empty. It needs a header and rows.");

  for (const { grid, known } of others.filter((other) => other.grid.sheet !== null)) {
    const [read, unread] = [quoted(best.grid.sheet!), quoted(grid.sheet!)];
    if (known >= 2 && known === best.known) {
      log.stop(null, `Sheets ${read} and ${unread} both fit. Put all rows on one sheet, and delete the other.`);
    }
    log.warn(null, null, `Sheet ${read} was read, and sheet ${unread} was not.`);
  }
  const header = wholeHeader(best.rows, best.header, columns);
  const { cells, row } = header;
  if (cells.length > MAX_COLUMNS)
    log.stop(row, `There are over ${inFigures(MAX_COLUMNS)} columns. Delete those not needed.`);
  return {
    file: file.name,
    headers: cells.map((cell, place) => forDisplay(cell) || namelessHeader(place)),
    headerRow: best.header.row,
    sample: best.rows
      .filter((each) => each.row > row)
      .slice(0, SAMPLE_ROWS)
      .map((each) => each.cells.slice(0, cells.length).map(forDisplay)),
    warnings: log.warnings,
    limits,
    grid: best.grid,
    scan: tableBody(best.grid, header),
  };
}

export const namelessHeader = (place: number): string => `(column ${place + 1})`;

/** A long question keeps its end, where a form names the school. */
function forDisplay(cell: string): string {
  const [text, half] = [cell.trim(), MAX_LENGTH.short / 2];
  return printable(text.length > 2 * half ? `${text.slice(0, half - 1)}…${text.slice(-half)}` : text).trim();
}

/** A table that was put together from another, or from a file that is not one. */
export function derivedTable(
  from: Omit<Table, "headers" | "sample" | "scan">,
  headers: string[],
  scan: RowScan,
): Table {
  const sample: string[][] = [];
  scan((cells) => (sample.push(cells.map(forDisplay)) === SAMPLE_ROWS ? "stop" : undefined));
  return { ...from, headers: headers.map(forDisplay), sample, scan };
}

async function gridsOf(file: SourceFile, limits: Limits, log: ProblemLog): Promise<Grid[]> {
  if (isZip(file.bytes)) return (await import("./workbook-grid")).workbookGrids(file, limits);
  if (startsWith(file.bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    log.stop(null, "This is an old .xls workbook, or one with a password. Save it as xlsx or CSV, with no password.");
  }
  if (startsWith(file.bytes, 0x25, 0x50, 0x44, 0x46) || startsWith(file.bytes, 0x1f, 0x8b)) {
    log.stop(null, "This is a PDF or a compressed file. Save the table as CSV or xlsx.");
  }
  return csvGrids(file, log);
}

interface Fit {
  /** How many of the expected columns a row names. */
  known: number;
  filled: number;
}

const byFit = (a: Fit, b: Fit) => b.known - a.known || b.filled - a.filled;

/** The header is the first row that names the most expected columns; in a file of unfamiliar names, the first wide row. */
function findHeader(grid: Grid, columns: Column[]) {
  const rows: (Fit & { cells: string[]; row: number })[] = [];
  const guessMapping = mappingGuesser(columns);
  let fault: FileRefused | undefined;
  try {
    grid.scan((cells, row) => {
      const named = Object.values(guessMapping(cells.slice(0, MAX_COLUMNS))).filter(Boolean).length;
      // One match may be chance: "x" is a yes as well as a longitude.
      rows.push({ cells, row, known: named > 1 ? named : 0, filled: cells.filter(isFilled).length });
      if (rows.length === HEADER_SEARCH_ROWS) return "stop";
    });
  } catch (error) {
    // A wrong delimiter breaks quotes too. With the right one, the fault comes up again when the rows are read.
    if (!(error instanceof FileRefused)) throw error;
    fault = error;
  }
  const known = Math.max(0, ...rows.map((row) => row.known));
  const widest = Math.max(0, ...rows.map((row) => row.filled));
  const header = rows.find((row) => (known > 0 ? row.known === known : row.filled > widest / 2));
  return { grid, rows, header, fault, known, filled: header?.filled ?? 0 };
}
