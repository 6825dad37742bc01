const MEGABYTE = 1_000_000;

export interface Limits {
  bytes: number;
  /** A workbook is a zip archive, and a small one can unpack to far more. */
  unpackedBytes: number;
  /** A workbook's last row times its last column: empty cells take memory too. */
  workbookCells: number;
  rows: number;
  applicants: number;
}

export const UPLOAD_LIMITS: Limits = {
  bytes: 150 * MEGABYTE,
  unpackedBytes: 300 * MEGABYTE,
  workbookCells: 30_000_000,
  rows: 3_000_000,
  applicants: 200_000,
};

/** Node cannot hold a text of much over 500 MB. */
export const COMMAND_LINE_LIMITS: Limits = {
  bytes: 500 * MEGABYTE,
  unpackedBytes: 500 * MEGABYTE,
  workbookCells: 60_000_000,
  rows: 15_000_000,
  applicants: 1_000_000,
};

export const MAX_COLUMNS = 5_000;
export const MAX_JSON_DEPTH = 32;
export const MAX_PROBLEMS = 10_000;
export const MAX_COUNT = 1_000_000;
/** In characters. */
export const MAX_LENGTH = { short: 200, address: 500, long: 10_000 };

export const inFigures = (count: number): string => count.toLocaleString("en-US");
export const inMegabytes = (bytes: number): string => `${inFigures(bytes / MEGABYTE)} MB`;
