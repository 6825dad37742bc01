import "server-only";
import { sql } from "drizzle-orm";
import { one, type Queryable } from "@/db/client";

/** The database's clock decides, since servers' clocks can differ. */
export async function databaseTime(from: Queryable): Promise<Date> {
  const rows = await from.execute<{ time: number }>(sql`select extract(epoch from now())::float8 * 1000 as time`);
  return new Date(one(rows).time);
}

export async function hasPassed(from: Queryable, moment: Date): Promise<boolean> {
  const rows = await from.execute(sql`select 1 where clock_timestamp() >= ${moment.toISOString()}::timestamptz`);
  return rows.length > 0;
}
