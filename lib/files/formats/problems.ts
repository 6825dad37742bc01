import { InputError } from "@/lib/domain/platform/input-error";
import { inFigures, MAX_PROBLEMS } from "./limits";

export interface FileProblem {
  file: string;
  /** As a spreadsheet numbers it. Null when the problem is not in one row. */
  row: number | null;
  /** The header as the file spells it. */
  column: string | null;
  /** The cause and the likely fix. */
  message: string;
}

export function describeProblem({ file, row, column, message }: FileProblem): string {
  return `${file}${row === null ? "" : `, row ${row}`}${column === null ? "" : `, column ${column}`}: ${message}`;
}

/** Nothing of the file was taken. */
export class FileRefused extends InputError {
  override name = "FileRefused";

  constructor(readonly problems: FileProblem[]) {
    super(problems.map(describeProblem).join("\n"));
  }
}

/** Problems are shown on terminals and stored in PostgreSQL, and neither may be sent control characters. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}]/gu, " ");

export function refusal(file: string, message: string, row: number | null = null): FileRefused {
  return new FileRefused([{ file: printable(file), row, column: null, message: printable(message) }]);
}

/** A person's own text inside a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** Gathers all of one file's problems, so that they can be mended in one go. */
export class ProblemLog {
  readonly warnings: FileProblem[] = [];
  private readonly problems: FileProblem[] = [];

  constructor(private readonly file: string) {}

  refuse(row: number | null, column: string | null, message: string): void {
    this.problems.push(this.entry(row, column, message));
    if (this.problems.length === MAX_PROBLEMS) {
      this.stop(null, `Reading stopped after ${inFigures(MAX_PROBLEMS)} problems. Mend these and try again.`);
    }
  }

  warn(row: number | null, column: string | null, message: string): void {
    if (this.warnings.length < MAX_PROBLEMS) this.warnings.push(this.entry(row, column, message));
  }

  /** For a problem after which there is no use in reading on. */
  stop(row: number | null, message: string): never {
    throw new FileRefused([...this.inRowOrder(), this.entry(row, null, message)]);
  }

  throwIfRefused(): void {
    if (this.problems.length > 0) throw new FileRefused(this.inRowOrder());
  }

  private inRowOrder(): FileProblem[] {
    return this.problems.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
  }

  private entry(row: number | null, column: string | null, message: string): FileProblem {
    return { file: printable(this.file), row, column: column && printable(column), message: printable(message) };
  }
}
