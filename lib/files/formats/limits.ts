const MEGABYTE = 1_000_000;

export interface Limits {
  bytes: number;
  /** A small zip archive, such as a workbook, can unpack to far more. */
  unpackedBytes: number;
  /** A workbook's last row times its last column: empty cells take memory too. */
  workbookCells: number;
  rows: number;
  applicants: number;
  /** KML is held as a tree, which takes many times its size in memory. */
  kmlBytes: number;
  /** The points of all shapes in a map file. */
  vertices: number;
}

export const UPLOAD_LIMITS: Limits = {
  bytes: 150 * MEGABYTE,
  unpackedBytes: 300 * MEGABYTE,
  workbookCells: 30_000_000,
  rows: 3_000_000,
  applicants: 200_000,
  kmlBytes: 50 * MEGABYTE,
  vertices: 3_000_000,
};

/** Node cannot hold a text of much over 500 MB. */
export const COMMAND_LINE_LIMITS: Limits = {
  bytes: 500 * MEGABYTE,
  unpackedBytes: 500 * MEGABYTE,
  workbookCells: 60_000_000,
  rows: 15_000_000,
  applicants: 1_000_000,
  kmlBytes: 100 * MEGABYTE,
  vertices: 10_000_000,
};

export const MAX_COLUMNS = 5_000;
export const MAX_JSON_DEPTH = 32;
export const MAX_PROBLEMS = 10_000;
/** Past this, warnings of one kind are only counted. */
export const MAX_WARNINGS_OF_KIND = 50_000;
export const MAX_ARCHIVE_PARTS = 2_000;
export const MAX_XML_DEPTH = 64;
export const MAX_COUNT = 1_000_000;
/** In characters. */
export const MAX_LENGTH = { short: 200, address: 500, long: 10_000 };

export const inFigures = (count: number): string => count.toLocaleString("en-US");
export const inMegabytes = (bytes: number): string => `${inFigures(bytes / MEGABYTE)} MB`;
