/** The cells of a CSV file or of one sheet, before any row is known to be the header. */
export interface Grid {
  /** Null for CSV. */
  sheet: string | null;
  /** Null for a sheet. */
  delimiter: string | null;
  /** Calls `visit` with each row that is not empty, until it returns "stop". */
  scan(visit: (cells: string[], row: number) => "stop" | void): void;
}

export const isFilled = (cell: string): boolean => cell.trim() !== "";
