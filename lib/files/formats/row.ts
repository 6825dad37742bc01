import { normalizeGrade } from "@/lib/domain/schools/grades";
import { isPlaceholder } from "./grid";
import { inFigures, MAX_COUNT, MAX_LENGTH } from "./limits";
import { type ProblemLog, quoted } from "./problems";

/** Where one column is: at a place in each row, or one value for all rows. */
export interface Field {
  label: string;
  place: number | null;
  value: string;
}

const YES = new Set(["yes", "y", "true", "t", "1", "1.0", "x", "✓", "✔"]);
const NO = new Set(["no", "n", "false", "f", "0", "0.0"]);
const PLAIN = /^[\w.-]*$/;
const PLAIN_DECIMAL = /^-?\d{1,20}(?:\.\d{1,20})?$/;
const SPREADSHEET_ERROR = /^#(?:N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#+)$/;

/** Most cells are, and need no cleaning. */
export const isPlain = (raw: string, maxLength: number = MAX_LENGTH.short): boolean =>
  raw === "" || (raw.length <= maxLength && PLAIN.test(raw));

/** One row's values by column name. An empty or absent cell gives null; so does a bad one, which is also logged. */
export class Row {
  /** Named in the row's warnings. */
  studentId: string | undefined;
  private refused: Set<string> | undefined;
  private forgiving = false;

  constructor(
    readonly number: number,
    private readonly cells: string[],
    private readonly fields: Map<string, Field>,
    private readonly log: ProblemLog,
    private readonly commaSeparated: boolean,
    /** By place, where this row's cells come from other columns than the header says. */
    private readonly labels?: string[],
  ) {}

  /** A cell's first problem is its cause, so later ones are dropped. */
  refuse(column: string, message: string): null {
    if (this.forgiving) return this.warn(column, `This was left out. ${message}`);
    if (!this.refused?.has(column)) this.log.refuse(this.number, this.label(column), message);
    (this.refused ??= new Set()).add(column);
    return null;
  }

  warn(column: string, message: string): null {
    this.log.warn(this.number, this.label(column), message, this.studentId);
    return null;
  }

  private label(column: string): string {
    const field = this.fields.get(column);
    return this.labels?.[field?.place ?? -1] ?? field?.label ?? column;
  }

  /** The cell as it was typed, unchecked. */
  raw(column: string): string {
    const field = this.fields.get(column);
    if (!field) return "";
    return (field.place === null ? field.value : (this.cells[field.place] ?? "")).trim();
  }

  /** Whether the cell says in words that it has no value, as N/A does. */
  saysNothing(column: string, orThis?: string): boolean {
    const raw = this.raw(column);
    return raw === orThis || (raw !== "" && isPlaceholder(raw));
  }

  /** Reads a cell that decides no placement. What is wrong with it brings a warning, and never refuses the file. */
  aside<Value>(column: string, read: (column: string) => Value | null): Value | null {
    const raw = this.raw(column);
    if (raw === "") return null;
    if (isPlaceholder(raw)) return this.warn(column, `${quoted(raw)} was read as an empty cell.`);
    this.forgiving = true;
    const value = read(column);
    this.forgiving = false;
    return value;
  }

  /** Passes a value through, and logs that there is none. */
  require<Value>(column: string, value: Value | null): Value | null {
    return value ?? this.refuse(column, "This is empty. Fill it in, or delete the row.");
  }

  /** Text that keeps its line breaks. */
  paragraphs(column: string, maxLength: number = MAX_LENGTH.long): string | null {
    const raw = this.raw(column);
    return isPlain(raw, maxLength) ? raw || null : this.cleaned(column, raw, maxLength);
  }

  private cleaned(column: string, raw: string, maxLength: number): string | null {
    if (raw.length > maxLength)
      return this.refuse(column, `This is over ${inFigures(maxLength)} characters. Shorten it.`);
    if (/[^\P{Cc}\t\n\v\r]|\p{Cs}/u.test(raw)) {
      return this.refuse(column, "This holds an invisible control character, such as NUL. Type it again.");
    }
    if (SPREADSHEET_ERROR.test(raw)) return this.refuse(column, `${raw} is a spreadsheet's error. Put in the value.`);
    const text = raw
      .normalize("NFC")
      .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, "")
      // Two ways in which exports keep a spreadsheet from taking text for a number or a formula.
      .replace(/^="([^"]*)"$/, "$1")
      .replace(/^'(?=[=+\-@\d])/, "");
    return text.trim() || null;
  }

  text(column: string, maxLength: number = MAX_LENGTH.short): string | null {
    const raw = this.raw(column);
    if (isPlain(raw, maxLength)) return raw || null;
    return this.cleaned(column, raw, maxLength)?.replace(/\s+/g, " ") ?? null;
  }

  id(column: string): string | null {
    const text = this.text(column);
    if (text === null || !/^\d(?:[.,]\d+)?e\+\d+$/i.test(text)) return text;
    return this.refuse(
      column,
      `A spreadsheet has shortened this id to ${text}. Format the column as text and enter it again.`,
    );
  }

  grade(column: string): string | null {
    const text = this.text(column);
    return text === null ? null : normalizeGrade(/^\d(?:\.\d+)?e\+0?[01]$/i.test(text) ? String(Number(text)) : text);
  }

  yesOrNo(column: string): boolean | null {
    const text = this.text(column);
    if (text === null) return null;
    if (YES.has(text.toLowerCase())) return true;
    if (isPlaceholder(text)) return this.warn(column, `${quoted(text)} was read as an empty cell.`);
    return NO.has(text.toLowerCase()) ? false : this.refuse(column, `${quoted(text)} is not clear. Write yes or no.`);
  }

  wholeNumber(column: string): number | null {
    const text = this.text(column);
    if (text === null) return null;
    const grouped = /^[1-9]\d{0,2}([,. '])\d{3}$/.exec(text)?.[1];
    if (grouped === "." || (grouped === "," && !this.commaSeparated)) {
      return this.refuse(
        column,
        `${quoted(text)} could be thousands or a decimal. Write a whole number in digits only.`,
      );
    }
    const number = grouped ? Number(text.replace(grouped, "")) : this.decimal(column);
    if (number === null) return null;
    if (number < 0) return this.refuse(column, `${text} is negative. Write 0 or more.`);
    if (!Number.isInteger(number)) return this.refuse(column, `${text} is not a whole number. Round it.`);
    return number > MAX_COUNT
      ? this.refuse(column, `${text} is over ${inFigures(MAX_COUNT)}. Check it.`)
      : Math.abs(number);
  }

  decimal(column: string): number | null {
    const raw = this.raw(column);
    if (PLAIN_DECIMAL.test(raw)) return Number(raw);
    const text = this.text(column);
    if (text === null) return null;
    const plain = PLAIN.test(text)
      ? text
      : text
          .replace(/[０-９．－]/g, (wide) => wide.normalize("NFKC"))
          .replace(",", ".")
          .replace(/^[−–]/, "-");
    if (/^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?$/i.test(plain)) return Number(plain);
    return this.refuse(column, `${quoted(text)} is not a number. Write it in digits.`);
  }
}
