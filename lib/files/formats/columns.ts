export interface Column {
  name: string;
  required: boolean;
  description: string;
  /** Other headers that are taken for this column, with a warning that says so. */
  aliases?: string[];
  /** A form's question that asks for this. It is taken where just one header fits and no name or alias does. */
  asked?: RegExp;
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

/** Finds each column's header: by its own name, by an alias that no other column has a claim to, or as a question. */
export const guessMapping = (headers: string[], columns: Column[]): Mapping => mappingGuesser(columns)(headers);

/** `guessMapping` for many rows that might be the header. */
export function mappingGuesser(columns: Column[]): (headers: string[]) => Mapping {
  const names = new Set(columns.map(({ name }) => headerKey(name)));
  const keysByColumn = columns.map(({ name, aliases = [] }) => [
    headerKey(name),
    ...aliases.map(headerKey).filter((key) => !names.has(key)),
  ]);
  return (headers) => {
    const byKey = new Map(headers.map((header) => [headerKey(header), header]));
    const found = keysByColumn.map((keys) => keys.map((key) => byKey.get(key)).find((header) => header !== undefined));
    let words: string[] | undefined;
    columns.forEach(({ asked }, place) => {
      if (!asked || found[place] !== undefined) return;
      words ??= headers.map(headerWords);
      const fitting = headers.filter((header, at) => asked.test(words![at]!) && !found.includes(header));
      if (fitting.length === 1) found[place] = fitting[0];
    });
    return Object.fromEntries(
      columns.map(({ name }, place) => [name, found[place] === undefined ? null : { header: found[place] }]),
    );
  };
}

/** A header as small words with single spaces, to be searched. */
export const headerWords = (header: string): string =>
  header
    .slice(0, 200)
    .normalize("NFKC")
    .replace(/['’]s\b/g, "")
    .replace(/(\p{Ll})(?=\p{Lu})/gu, "$1 ")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]+/gu, " ")
    .trim();

/** The rank that a text holds: 3 in "3rd choice (optional)", "Third" and "Grade 6 choice #3 of 5". */
export function rankIn(text: string): number | null {
  const words = headerWords(text)
    .replace(/ ?#|(?<=\p{L})(?=\d)/gu, " ")
    .replace(/\bgrade +\d+|\S+ grade\b|\bof \d+|\b\d{4}(?: \d+)?|\b(?:top|up to) \d+/g, "")
    .split(" ");
  const ordinal = words
    .map((word) => ORDINALS.indexOf(word) + 1 || Number(/^(\d{1,4})(?:st|nd|rd|th)$/.exec(word)?.[1]))
    .findLast(Boolean);
  const number = words.findLast((word) => /^\d{1,3}$/.test(word));
  return ordinal ?? (number === undefined ? null : Number(number));
}

/** An empty file to fill in. It has no example row, which could be left in and imported. */
export function templateFor(columns: Column[]): OutputTable {
  return [columns.map(({ name }) => name)];
}
