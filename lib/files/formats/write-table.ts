import Papa from "papaparse";
import type { OutputTable } from "./columns";
import { InputError } from "@/lib/domain/platform/input-error";
import { inFigures } from "./limits";

const MOST_SHEET_ROWS = 1_048_576;

/** Most cells need neither quotation marks nor an apostrophe, and Papa Parse is slow to find that out. */
const isPlain = (cell: OutputTable[number][number]): boolean =>
  typeof cell !== "string" || /^(?:\w(?:[\w .:@-]*[\w.])?)?$/.test(cell);

/** Text that a spreadsheet would run as a formula gets a leading apostrophe, which the readers here take off again. */
export function writeCsv(table: OutputTable): string {
  const lines = table.map((row) =>
    row.every(isPlain) ? row.join(",") : Papa.unparse([row], { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ }),
  );
  return `${lines.join("\n")}\n`;
}

/** Text is stored as text, so a formula is never run and 007 keeps its zeros. */
export async function writeXlsx(table: OutputTable, sheet = "Sheet1"): Promise<Uint8Array<ArrayBuffer>> {
  if (table.length > MOST_SHEET_ROWS)
    throw new InputError(
      `A spreadsheet holds ${inFigures(MOST_SHEET_ROWS)} rows, and this has ${inFigures(table.length)}. Download it as CSV.`,
    );
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const cells = table.map((row) =>
    row.map((value) => (typeof value === "string" ? { value, type: String, format: "@" } : value)),
  );
  const blob = await writeXlsxFile(cells, { sheet, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

export type TableFormat = "csv" | "xlsx";

/** The byte-order mark tells Excel that the text is UTF-8. */
export const writeTable = async (table: OutputTable, format: TableFormat): Promise<Uint8Array<ArrayBuffer>> =>
  format === "csv" ? new TextEncoder().encode(`\ufeff${writeCsv(table)}`) : writeXlsx(table);
