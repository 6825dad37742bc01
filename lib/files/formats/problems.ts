import { InputError } from "@/lib/domain/platform/input-error";
import { inFigures, MAX_PROBLEMS, MAX_WARNINGS_OF_KIND } from "./limits";

export interface FileProblem {
  file: string;
  /** As a spreadsheet numbers it. Null when the problem is not in one row. */
  row: number | null;
  /** The header as the file spells it. */
  column: string | null;
  /** The cause and the likely fix. */
  message: string;
  /** The child whom a warning is about. */
  studentId?: string;
  /** How many later warnings of its kind were counted but not kept. */
  more?: number;
}

export function describeProblem({ file, row, column, studentId, message }: FileProblem): string {
  const place = [
    file,
    row !== null && `row ${row}`,
    column !== null && `column ${column}`,
    studentId && `student ${studentId}`,
  ];
  return `${place.filter(Boolean).join(", ")}: ${message}`;
}

/** Messages of one kind differ only in their numbers and in what they quote. */
const kindOf = (message: string): string => message.replace(/".*"|-?\d[\d.,-]*/g, "");

export interface ProblemGroup {
  count: number;
  examples: FileProblem[];
}

const EXAMPLES = 3;

/** By kind, the rarest first, so that thousands of one kind cannot hide the one of another. */
export function groupProblems(problems: FileProblem[]): ProblemGroup[] {
  const groups = new Map<string, ProblemGroup>();
  for (const problem of problems) {
    const kind = `${problem.file} ${kindOf(problem.message)}`;
    const group = groups.get(kind) ?? { count: 0, examples: [] };
    groups.set(kind, group);
    group.count += 1 + (problem.more ?? 0);
    if (group.examples.length < EXAMPLES) group.examples.push(problem);
  }
  return [...groups.values()].sort((a, b) => a.count - b.count);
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
  private readonly kinds = new Map<string, { count: number; children: Set<string>; last?: FileProblem }>();

  constructor(private readonly file: string) {}

  refuse(row: number | null, column: string | null, message: string): void {
    this.problems.push(this.entry(row, column, message));
    if (this.problems.length === MAX_PROBLEMS) {
      this.stop(null, `Reading stopped after ${inFigures(MAX_PROBLEMS)} problems. Mend these and try again.`);
    }
  }

  /** A child gets one warning of a kind in a column, however many rows she has. */
  warn(row: number | null, column: string | null, message: string, studentId?: string): void {
    const key = kindOf(message);
    const kind = this.kinds.get(key) ?? { count: 0, children: new Set() };
    this.kinds.set(key, kind);
    if (studentId && kind.children.size === kind.children.add(`${column} ${studentId}`).size) return;
    if (++kind.count > MAX_WARNINGS_OF_KIND) {
      kind.last!.more = kind.count - MAX_WARNINGS_OF_KIND;
      return;
    }
    kind.last = { ...this.entry(row, column, message), ...(studentId && { studentId: printable(studentId) }) };
    this.warnings.push(kind.last);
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
