import { randomUUID } from "node:crypto";
import { getTableColumns, sql, type SQL } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Transaction } from "./client";
import { copyRows } from "./copy";

const ROWS_PER_STATEMENT = 4000;
export const FEWEST_ROWS_TO_COPY = 200;

const columnsOf = (table: PgTable, row: object): [string, PgColumn][] =>
  Object.entries<PgColumn>(getTableColumns(table)).filter(([key]) => key in row);

/**
 * Inserts rows by COPY or as one JSON parameter per statement, where the query builder would make a parameter of every cell.
 * Every row must have the keys of the first. `onConflict` is a whole `on conflict …` clause.
 */
export async function insertMany<Table extends PgTable>(
  tx: Transaction,
  table: Table,
  rows: Table["$inferInsert"][],
  onConflict?: SQL,
): Promise<void> {
  const [first] = rows;
  if (!first) return;
  const columns = columnsOf(table, first);
  if (!onConflict && rows.length >= FEWEST_ROWS_TO_COPY) return copyRows(tx, table, columns, rows);
  const names = sql.raw(columns.map(([key]) => `"${toSnakeCase(key)}"`).join(", "));
  const shape = sql.raw(columns.map(([key, column]) => `"${key}" ${column.getSQLType()}`).join(", "));
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    const json = JSON.stringify(rows.slice(start, start + ROWS_PER_STATEMENT));
    await tx.execute(
      sql`insert into ${table} (${names}) select * from jsonb_to_recordset(${json}::jsonb) as given(${shape}) ${onConflict ?? sql``}`,
    );
  }
}

/** Like `insertMany`, but each row is made while PostgreSQL writes those before it, and none is kept. */
export async function insertEach<Table extends PgTable, Item>(
  tx: Transaction,
  table: Table,
  items: Item[],
  rowOf: (item: Item, place: number) => Table["$inferInsert"],
): Promise<void> {
  if (items.length < FEWEST_ROWS_TO_COPY) return insertMany(tx, table, items.map(rowOf));
  const first = rowOf(items[0]!, 0);
  function* rows(): Generator<Table["$inferInsert"]> {
    yield first;
    for (let place = 1; place < items.length; place++) yield rowOf(items[place]!, place);
  }
  return copyRows(tx, table, columnsOf(table, first), rows());
}

/** Random ids in rising order, which an index takes faster than scattered ones. */
export const newIds = (count: number): string[] => Array.from({ length: count }, () => randomUUID()).sort();

/** Lets the rest of a transaction sort and check a whole round in memory. */
export const allowLargeWork = (tx: Transaction): Promise<unknown> => tx.execute(sql`set local work_mem = '64MB'`);

/** `column` is one of many ids, which travel as one parameter. */
export const amongIds = (column: SQL | PgColumn, ids: string[]): SQL =>
  sql`${column} in (select jsonb_array_elements_text(${JSON.stringify(ids)}::jsonb)::uuid)`;

/** An `on conflict` clause that replaces a row with the given one. */
export function overwriting(table: PgTable): SQL {
  const columns = Object.keys(getTableColumns(table)).map((key) => `"${toSnakeCase(key)}"`);
  return sql.raw(`on conflict (id) do update set ${columns.map((name) => `${name} = excluded.${name}`).join(", ")}`);
}
