import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { getTableName } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type postgres from "postgres";
import type { Transaction } from "./client";

const CHARACTERS_PER_CHUNK = 60_000;
const SPECIAL = /[\\\t\n\r]/;
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

const escaped = (text: string): string =>
  SPECIAL.test(text) ? text.replace(/[\\\t\n\r]/g, (character) => ESCAPES[character]!) : text;

const arrayItem = (item: unknown): string => {
  if (item === null || item === undefined) return "NULL";
  const text = String(item);
  return `"${/["\\]/.test(text) ? text.replace(/["\\]/g, "\\$&") : text}"`;
};

/** A value that is not null, in the text format of COPY. */
function cellWriter(column: PgColumn): (value: unknown) => string {
  const type = column.getSQLType();
  if (type === "jsonb" || type === "json") return (value) => escaped(JSON.stringify(value));
  if (type.endsWith("[]")) return (value) => escaped(`{${(value as unknown[]).map(arrayItem).join(",")}}`);
  return (value) => {
    if (typeof value === "string") return escaped(value);
    return value instanceof Date ? value.toISOString() : String(value);
  };
}

function* chunksOf(columns: [string, PgColumn][], rows: Record<string, unknown>[]): Generator<string> {
  const cells = columns.map(([key, column], index) => ({
    key,
    write: cellWriter(column),
    end: index === columns.length - 1 ? "\n" : "\t",
  }));
  let chunk = "";
  for (const row of rows) {
    for (const { key, write, end } of cells) {
      const value = row[key];
      chunk += (value === null || value === undefined ? "\\N" : write(value)) + end;
    }
    if (chunk.length < CHARACTERS_PER_CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk) yield chunk;
}

/** PostgreSQL reads each chunk while the next is written. Constraints and triggers hold as for an insert. */
export async function copyRows(
  tx: Transaction,
  table: PgTable,
  columns: [key: string, column: PgColumn][],
  rows: Record<string, unknown>[],
): Promise<void> {
  // Drizzle has no COPY, so this goes to the driver's side of the same transaction.
  const { client } = tx._.session as unknown as { client: postgres.TransactionSql };
  const names = columns.map(([key]) => `"${toSnakeCase(key)}"`).join(", ");
  const target = await client.unsafe(`copy "${getTableName(table)}" (${names}) from stdin`).writable();
  await pipeline(Readable.from(chunksOf(columns, rows)), target);
}
