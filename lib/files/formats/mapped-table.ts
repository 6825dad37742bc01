import { distance } from "fastest-levenshtein";
import { guessMapping, headerKey, type Column, type Mapping } from "./columns";
import { isFilled } from "./grid";
import { inFigures, MAX_LENGTH } from "./limits";
import { ProblemLog, quoted } from "./problems";
import { Row, type Field } from "./row";
import { namelessHeader, type Table } from "./table";

const isNameless = (headers: string[], place: number) => headers[place] === namelessHeader(place);

/** A table whose columns have all been found. Making one refuses a file whose header will not do. */
export class MappedTable {
  readonly log: ProblemLog;
  private readonly fields = new Map<string, Field>();

  constructor(
    private readonly table: Table,
    columns: Column[],
    mapping: Mapping = {},
  ) {
    this.log = new ProblemLog(table.file);
    this.log.warnings.push(...table.warnings);
    const guessed = guessMapping(table.headers, columns);
    const keys = table.headers.map(headerKey);
    const { headerRow } = table;

    for (const { name } of columns) {
      const chosen = Object.hasOwn(mapping, name);
      const source = chosen ? mapping[name] : guessed[name];
      if (!source) continue;
      if ("value" in source) {
        this.fields.set(name, { label: name, place: null, value: source.value });
        continue;
      }
      const { header } = source;
      const place = table.headers.indexOf(header);
      const key = headerKey(header);
      this.fields.set(name, { label: header, place, value: "" });
      if (place < 0) this.log.refuse(headerRow, name, `The file has no column ${quoted(header)}. Choose another.`);
      else if (chosen ? table.headers.lastIndexOf(header) > place : keys.indexOf(key) < keys.lastIndexOf(key)) {
        this.log.refuse(headerRow, header, `Two columns could be ${name}. Delete or rename one.`);
      } else if (!chosen && key !== headerKey(name)) this.log.warn(headerRow, header, `This was read as ${name}.`);
    }
    this.reportUnmatched(columns.filter(({ name }) => !this.has(name)));
    this.log.throwIfRefused();
  }

  get date1904(): boolean {
    return this.table.grid.date1904 ?? false;
  }

  has(column: string): boolean {
    return this.fields.has(column);
  }

  /** The column's header in the file. */
  label(column: string): string {
    return this.fields.get(column)?.label ?? column;
  }

  eachRow(visit: (row: Row) => void): void {
    const { grid, headers, limits } = this.table;
    const nameless = new Set([...headers.keys()].filter((place) => this.isUnread(place) && isNameless(headers, place)));
    let count = 0;
    this.table.scan((cells, number, labels) => {
      if (++count > limits.rows)
        this.log.stop(number, `The file has over ${inFigures(limits.rows)} rows, the most allowed.`);
      for (const place of nameless) {
        if (!isFilled(cells[place] ?? "")) continue;
        this.log.warn(number, headers[place]!, "This column has values but no header, so it was not read.");
        nameless.delete(place);
      }
      if (cells.length > headers.length && cells.slice(headers.length).some(isFilled)) {
        const fix = `Put quotation marks around any value with ${quoted(grid.delimiter ?? ",")} in it, or add the missing header.`;
        this.log.refuse(number, namelessHeader(headers.length), `The row has more values than the header. ${fix}`);
      } else visit(new Row(number, cells, this.fields, this.log, grid.delimiter === ",", labels));
    }, this.log);
    if (count === 0) this.log.stop(null, "The file has a header but no rows. Check that the right file was saved.");
  }

  /** Looks ahead at one column's cells, without judging them. */
  peek(column: string, visit: (text: string) => void): void {
    const { place = null, value = "" } = this.fields.get(column) ?? {};
    if (place === null) return visit(value);
    this.table.scan((cells) => visit((cells[place] ?? "").trim().slice(0, MAX_LENGTH.short)));
  }

  private isUnread(place: number): boolean {
    if (this.table.readElsewhere?.includes(this.table.headers[place]!)) return false;
    return ![...this.fields.values()].some((field) => field.place === place);
  }

  /** A misspelled optional header would silently cost children a priority, so unread columns are always named. */
  private reportUnmatched(absent: Column[]): void {
    const { headers, headerRow } = this.table;
    const unread = headers.filter((_, place) => this.isUnread(place) && !isNameless(headers, place));
    for (const { name, required } of absent) {
      const key = headerKey(name);
      const near = unread.find((header) => distance(headerKey(header), key) <= (key.length > 5 ? 2 : 1));
      const rename = near === undefined ? null : `If ${quoted(near)} is meant, rename it to ${name}.`;
      if (required) this.log.refuse(headerRow, name, `This column is missing. ${rename ?? "Add it to the header."}`);
      else if (rename) this.log.warn(headerRow, near!, rename);
    }
    if (unread.length > 0) this.log.warn(headerRow, null, `These columns were not read: ${unread.join(", ")}.`);
  }
}
