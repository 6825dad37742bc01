export interface Column {
  name: string;
  required: boolean;
  description: string;
  /** Other headers that are taken for this column, with a warning that says so. */
  aliases?: string[];
}

/** Where a column's values come from: a header of the file, one value for every row, or nowhere. */
export type ColumnSource = { header: string } | { value: string } | null;

/** By column name. A column that is left out keeps its guessed source. */
export type Mapping = Record<string, ColumnSource>;

/** Rows of cells, the header first. Numbers are written as numbers, and text stays text. */
export type OutputTable = (string | number | null)[][];

export const required = (name: string, description: string, ...aliases: string[]): Column => ({
  name,
  required: true,
  description,
  aliases,
});

export const optional = (name: string, description: string, ...aliases: string[]): Column => ({
  ...required(name, description, ...aliases),
  required: false,
});

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");

/** The same for `student_id`, `Student ID` and `StudentId`, and for `choice_1`, `Choice 01` and `1st choice`. */
export function headerKey(header: string): string {
  const key = header
    .slice(0, 200)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
  const ordinal = ORDINALS.findIndex((word) => key === `${word}choice`) + 1;
  const choice = ordinal || Number(/^(\d{1,4})(?:st|nd|rd|th)choice$/.exec(key)?.[1] ?? NaN);
  return Number.isNaN(choice) ? key.replace(/^choice0+(?=\d)/, "choice") : `choice${choice}`;
}

/** The number in a header or column name such as `choice_3`. */
export function choiceNumber(header: string): number | null {
  const match = /^choice(\d{1,4})$/.exec(headerKey(header));
  return match ? Number(match[1]) : null;
}

/** Finds each column's header: by its own name, or else by an alias that no other column has a claim to. */
export function guessMapping(headers: string[], columns: Column[]): Mapping {
  const byKey = new Map(headers.map((header) => [headerKey(header), header]));
  const names = new Set(columns.map(({ name }) => headerKey(name)));
  return Object.fromEntries(
    columns.map(({ name, aliases = [] }) => {
      const keys = [headerKey(name), ...aliases.map(headerKey).filter((key) => !names.has(key))];
      const header = keys.map((key) => byKey.get(key)).find((found) => found !== undefined);
      return [name, header === undefined ? null : { header }];
    }),
  );
}

/** An empty file to fill in. It has no example row, which could be left in and imported. */
export function templateFor(columns: Column[]): OutputTable {
  return [columns.map(({ name }) => name)];
}
