import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { useDatabase } from "@/test/support/use-database";
import { prepared } from "./prepared";

useDatabase();

const mark = prepared((from) =>
  from.select({ mark: sql`current_setting('test.mark', true)` }).from(sql`generate_series(1, 1)`),
);

test("a statement runs in the transaction that asks for it, whichever built it", async () => {
  const markIn = (value) =>
    db().transaction(async (tx) => {
      await tx.execute(sql`select set_config('test.mark', ${value}, true)`);
      const [[inside], [outside]] = await Promise.all([mark(tx).execute(), mark().execute()]);
      return [inside.mark, outside.mark || null];
    });
  expect(await Promise.all(["a", "b"].map(markIn))).toEqual([
    ["a", null],
    ["b", null],
  ]);
});
