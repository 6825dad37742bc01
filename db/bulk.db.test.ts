import { sql } from "drizzle-orm";
import { boolean, doublePrecision, integer, jsonb, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import { FEWEST_ROWS_TO_COPY, insertEach, insertMany } from "./bulk";
import { db } from "./client";
import { useDatabase } from "@/test/support/use-database";
import { readMany } from "./read-many";

useDatabase();

const samples = pgTable("samples", {
  id: integer(),
  someText: text(),
  list: text().array(),
  data: jsonb(),
  share: doublePrecision(),
  flag: boolean(),
  at: timestamp({ withTimezone: true }),
});
const CREATE = sql`create temporary table samples (
  id int primary key, some_text text, list text[], data jsonb, share float8, flag bool, at timestamptz) on commit drop`;
const TEXTS = ["", "\\N", "\\.", "a\tb\nc\r\n", '"{},\\', "NULL", " عربي 😀 ", "'); --"];

const rowsOf = (count) =>
  Array.from({ length: count }, (_, id) => {
    const someText = TEXTS[id % TEXTS.length];
    if (id % 11 === 0) return { id, someText: null, list: [], data: null, share: null, flag: null, at: null };
    return {
      id,
      someText,
      list: [someText, "x"],
      data: { [someText]: [someText] },
      share: id / 7 - 2 ** 40,
      flag: id % 2 === 0,
      at: new Date(id),
    };
  });

test.each([FEWEST_ROWS_TO_COPY - 1, FEWEST_ROWS_TO_COPY * 20])("%i rows are read back as they were given", (count) =>
  db().transaction(async (tx) => {
    await tx.execute(CREATE);
    await insertMany(tx, samples, rowsOf(count));
    expect(await tx.select().from(samples).orderBy(samples.id)).toEqual(rowsOf(count));
  }),
);

test.each([0, FEWEST_ROWS_TO_COPY - 1, FEWEST_ROWS_TO_COPY * 20])(
  "so are %i rows that are made and read on the way",
  (count) =>
    db().transaction(async (tx) => {
      await tx.execute(CREATE);
      const rows = rowsOf(count);
      await insertEach(tx, samples, rows, (_, place) => rows[place]);
      expect(await readMany(tx, tx.select().from(samples).orderBy(samples.id))).toEqual(rows);
    }),
);

test.each([0, FEWEST_ROWS_TO_COPY * 20])(
  "a row refused at place %i fails the transaction and frees the connection",
  async (place) => {
    const rows = rowsOf(FEWEST_ROWS_TO_COPY * 20);
    const inserting = db().transaction(async (tx) => {
      await tx.execute(CREATE);
      await insertMany(tx, samples, rows.toSpliced(place, 0, rows[1]));
    });
    await expect(inserting).rejects.toMatchObject({ code: "23505" });
    expect(await db().execute(sql`select 1 as one`)).toMatchObject([{ one: 1 }]);
  },
);

test.each([
  [1, "alone"],
  [FEWEST_ROWS_TO_COPY * 19, "alone"],
  [FEWEST_ROWS_TO_COPY * 19, "after a refused row"],
])("an error in making row %i, %s, fails the transaction and frees the connection", async (broken, when) => {
  const rows = rowsOf(FEWEST_ROWS_TO_COPY * 20);
  if (when !== "alone") rows[1].id = "one";
  const inserting = db().transaction(async (tx) => {
    await tx.execute(CREATE);
    await insertEach(tx, samples, rows, (row, place) => {
      if (place === broken) throw new Error("No such row.");
      return row;
    });
  });
  await expect(inserting).rejects.toThrow(when === "alone" ? "No such row." : /No such row|invalid input/);
  for (const answer of await Promise.all(Array.from({ length: 20 }, () => db().execute(sql`select 1 as one`))))
    expect(answer).toMatchObject([{ one: 1 }]);
});

test("an error in taking a row reaches the caller, and the next query gets its own rows", async () => {
  const numbers = (count) =>
    db()
      .select({ id: sql`id` })
      .from(sql`generate_series(1, ${count}::int) id`);
  const reading = readMany(db(), numbers(50_000), ({ id }) => {
    if (id % 1000 === 7) throw new Error(`Not ${id}.`);
  });
  await expect(reading).rejects.toThrow("Not 7.");
  for (const rows of await Promise.all(Array.from({ length: 20 }, () => readMany(db(), numbers(2)))))
    expect(rows).toEqual([{ id: 1 }, { id: 2 }]);
});
