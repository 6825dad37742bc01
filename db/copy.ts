import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { getTableName } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Transaction } from "./client";
import { driverOf } from "./driver";

const CHARACTERS_PER_CHUNK = 60_000;
const SPECIAL = /[\\\t\n\r]/;
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** Text as COPY reads it. */
export const escaped = (text: string): string =>
  SPECIAL.test(text) ? text.replace(/[\\\t\n\r]/g, (character) => ESCAPES[character]!) : text;

const arrayItem = (item: unknown): string => {
  if (item === null || item === undefined) return "NULL";
  const text = String(item);
  return `"${/["\\]/.test(text) ? text.replace(/["\\]/g, "\\$&") : text}"`;
};

const arrayCell = (items: unknown[]): string =>
  items.length === 0 ? "{}" : escaped(`{${items.map(arrayItem).join(",")}}`);

/** A value that is not null, in the text format of COPY. */
function cellWriter(column: PgColumn): (value: unknown) => string {
  const type = column.getSQLType();
  if (type === "jsonb" || type === "json") return (value) => escaped(JSON.stringify(value));
  if (type.endsWith("[]")) return (value) => arrayCell(value as unknown[]);
  return (value) => {
    if (typeof value === "string") return escaped(value);
    return value instanceof Date ? value.toISOString() : String(value);
  };
}

function* linesOf(columns: [string, PgColumn][], rows: Iterable<Record<string, unknown>>): Generator<string> {
  const keys = columns.map(([key]) => key);
  const writers = columns.map(([, column]) => cellWriter(column));
  const cells = keys.map(() => "");
  let lines: string[] = [];
  let size = 0;
  for (const row of rows) {
    for (let place = 0; place < keys.length; place++) {
      const value = row[keys[place]!];
      cells[place] = value === null || value === undefined ? "\\N" : writers[place]!(value);
    }
    lines.push(cells.join("\t"));
    if ((size += lines.at(-1)!.length) < CHARACTERS_PER_CHUNK) continue;
    yield `${lines.join("\n")}\n`;
    [lines, size] = [[], 0];
  }
  if (lines.length > 0) yield `${lines.join("\n")}\n`;
}

/** PostgreSQL reads each piece while the next is written. Constraints and triggers hold as for an insert. */
export async function copyText(
  tx: Transaction,
  table: PgTable,
  keys: string[],
  pieces: Iterable<string>,
): Promise<void> {
  const names = keys.map((key) => `"${toSnakeCase(key)}"`).join(", ");
  const target = await driverOf(tx)
    .unsafe(`copy "${getTableName(table)}" (${names}) from stdin`)
    .writable();
  await pipeline(Readable.from(pieces), target);
}

export function copyRows(
  tx: Transaction,
  table: PgTable,
  columns: [key: string, column: PgColumn][],
  rows: Iterable<Record<string, unknown>>,
): Promise<void> {
  return copyText(
    tx,
    table,
    columns.map(([key]) => key),
    linesOf(columns, rows),
  );
}
