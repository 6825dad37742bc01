/** The cells of a CSV file or of one sheet, before any row is known to be the header. */
export interface Grid {
  /** Null for CSV. */
  sheet: string | null;
  /** Null for a sheet. */
  delimiter: string | null;
  /** Whether a CSV file has any quotation mark. Only then can a scan fail. */
  hasQuotes?: boolean;
  /** Whether a workbook counts its days from 1904. */
  date1904?: boolean;
  /** Calls `visit` with each row that is not empty, until it returns "stop". */
  scan(visit: (cells: string[], row: number) => "stop" | void): void;
}

export const isFilled = (cell: string): boolean => cell.trim() !== "";

/** What people and programs write where there is no value. */
export const isPlaceholder = (cell: string): boolean =>
  /^(?:n\/a(?:\W.*)?|n\.?a\.?|none|<?null>?|nan|unknown|tb[ad]|not (?:applicable|available|known)|[-–—?.]+)$/i.test(
    cell,
  );
