import { strFromU8, strToU8, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { unpack } from "./archive";
import { type Grid, isFilled } from "./grid";
import { inFigures, type Limits } from "./limits";
import { FileRefused, refusal } from "./problems";
import type { SourceFile } from "./source-file";

const LAST_ROW = 1_048_576;
const DAMAGED = "The file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.";
const SPREADSHEET_DIGITS = 15;

export async function workbookGrids(file: SourceFile, limits: Limits): Promise<Grid[]> {
  try {
    const parts = unpack(file, limits, /\.(xml|rels)$/, DAMAGED);
    const date1904 = settleEpoch(parts);
    const sheets = await readXlsxFile(repack(file.name, parts, limits), { trim: false });
    return sheets.map(({ sheet, data }) => ({
      sheet,
      delimiter: null,
      date1904,
      scan(visit) {
        for (const [place, values] of data.entries()) {
          const cells = values.map(cellText);
          if (cells.some(isFilled) && visit(cells, place + 1) === "stop") return;
        }
      },
    }));
  } catch (error) {
    if (error instanceof FileRefused) throw error;
    throw refusal(file.name, DAMAGED);
  }
}

/** Whether days count from 1904. The library knows only `date1904="1"`, so the format's other spelling becomes that. */
function settleEpoch(parts: Record<string, Uint8Array>): boolean {
  const flag = /\bdate1904\s*=\s*["'](?:1|true)["']/i;
  const xml = strFromU8(parts["xl/workbook.xml"] ?? new Uint8Array());
  if (!flag.test(xml)) return false;
  parts["xl/workbook.xml"] = strToU8(xml.replace(flag, 'date1904="1"'));
  return true;
}

function cellText(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "#NUM!" : value.toISOString().slice(0, 10);
  if (typeof value === "number" && !Number.isInteger(value))
    return String(Number(value.toPrecision(SPREADSHEET_DIGITS)));
  return String(value ?? "");
}

/** The reading library has no limits of its own, so it gets only parts that were unpacked and checked here. */
function repack(name: string, parts: Record<string, Uint8Array>, limits: Limits): ArrayBuffer {
  const widths = zeroPaddedWidths(strFromU8(parts["xl/styles.xml"] ?? new Uint8Array()));
  let cells = 0;
  for (const [path, content] of Object.entries(parts)) {
    const xml = strFromU8(content);
    if (!xml.includes("sheetData")) continue;
    cells += extent(xml);
    if (cells > limits.workbookCells) {
      const most = inFigures(limits.workbookCells);
      throw refusal(name, `The workbook spans over ${most} cells. Delete stray rows and columns, or save it as CSV.`);
    }
    parts[path] = strToU8(asShown(xml, widths));
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

/** How many cells the library will make room for. */
function extent(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, address] of xml.matchAll(/\sr\s*=\s*["']([^"']*)/g)) {
    const [, letters, row] = /^([A-Z]{0,3})(\d+)$/.exec(address!) ?? [];
    if (letters === undefined || Number(row) > LAST_ROW) throw new RangeError("Not a cell's address");
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

/** For each cell style, the digits of its number format if that is all zeros, as for the id 007. */
function zeroPaddedWidths(styles: string): number[] {
  const formatOf = (tag: string) => /numFmtId="(\d+)"/.exec(tag)?.[1];
  const widths = new Map(
    (styles.match(/<numFmt [^<>]*>/g) ?? []).map((tag) => [
      formatOf(tag),
      /formatCode="(0{2,30})"/.exec(tag)?.[1]?.length,
    ]),
  );
  const cellStyles = styles.slice(styles.indexOf("<cellXfs"), styles.indexOf("</cellXfs>"));
  return (cellStyles.match(/<xf\b[^<>]*>/g) ?? []).map((tag) => widths.get(formatOf(tag)) ?? 0);
}

/** The library would read #N/A as an empty cell and 007 as 7. Both become the text that the spreadsheet shows. */
function asShown(xml: string, widths: number[]): string {
  const withErrors = xml.replace(/ t="e"(?=[^<>]{0,200}>)/g, ' t="str"');
  if (!widths.some(Boolean)) return withErrors;
  return withErrors.replace(/<c (r="\w+") s="(\d+)"(?: t="n")?><v>(\d+)</g, (cell, address, style, digits: string) => {
    const width = widths[Number(style)];
    return width ? `<c ${address} t="str"><v>${digits.padStart(width, "0")}<` : cell;
  });
}
