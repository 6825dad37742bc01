import { type Column, is, type Query, SQL } from "drizzle-orm";
import type postgres from "postgres";
import type { Queryable } from "./client";
import { driverOf } from "./driver";

/** A select of plain columns and expressions, with no object inside another. */
interface FlatSelect<Row> extends PromiseLike<Row[]> {
  _: { selectedFields: object };
  toSQL(): Query;
}

type Decoder = Pick<Column, "mapFromDriverValue">;

/**
 * Hands over each row of `query` as it arrives. Drizzle would wait for all of them, and then look up the decoder of
 * every cell again, which takes longer than the query.
 */
export async function readEach<Row>(from: Queryable, query: FlatSelect<Row>, take: (row: Row) => void): Promise<void> {
  const fields = Object.entries(query._.selectedFields as Record<string, Column | SQL>);
  const keys = fields.map(([key]) => key);
  const decoders = fields.map(([, field]) =>
    is(field, SQL) ? (field as unknown as { decoder: Decoder }).decoder : field,
  );
  // A copy of a whole object keeps its fast layout, which one that gains a key at a time loses.
  const blank = JSON.parse(JSON.stringify(Object.fromEntries(keys.map((key) => [key, null])))) as Record<
    string,
    unknown
  >;
  const { sql, params } = query.toSQL();
  await driverOf(from)
    .unsafe(sql, params as postgres.ParameterOrJSON<never>[])
    .values()
    .forEach((cells) => {
      const row = { ...blank };
      for (let place = 0; place < keys.length; place++)
        if (cells[place] !== null) row[keys[place]!] = decoders[place]!.mapFromDriverValue(cells[place]);
      take(row as Row);
    });
}

/** What `query` gives, with each row through `convert` if there is one. */
export async function readMany<Row, Value = Row>(
  from: Queryable,
  query: FlatSelect<Row>,
  convert: (row: Row) => Value = (row) => row as unknown as Value,
): Promise<Value[]> {
  const values: Value[] = [];
  await readEach(from, query, (row) => values.push(convert(row)));
  return values;
}
