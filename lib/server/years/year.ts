import "server-only";
import { desc, eq, sql, type SQL } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { prepared } from "@/db/prepared";
import { years } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import { asSerial, found } from "../platform/errors";

export type Year = typeof years.$inferSelect;

const yearById = prepared((from) =>
  from
    .select()
    .from(years)
    .where(eq(years.id, sql.placeholder("id"))),
);

export async function getYear(yearId: number | string, from: Queryable = db()): Promise<Year> {
  return found((await yearById(from).execute({ id: asSerial(yearId) }))[0]);
}

/** Newest first. */
export function listYears(from: Queryable = db()): Promise<Year[]> {
  return from.select().from(years).orderBy(desc(years.id));
}

const lockKey = (yearId: number): string => `hashtext('fairseat year'), ${asSerial(yearId)}`;

/**
 * Holds the year until the transaction ends, and then reads it. A long step that moves seats takes it "exclusive", and
 * one family's answer "shared". Take it after any round's lock, never before.
 */
export async function lockYear(tx: Transaction, yearId: number, mode: "shared" | "exclusive"): Promise<Year> {
  const lock = mode === "shared" ? "pg_advisory_xact_lock_shared" : "pg_advisory_xact_lock";
  await tx.execute(sql.raw(`select ${lock}(${lockKey(yearId)})`));
  return getYear(yearId, tx);
}

/** Takes it shared, unless a long step holds it or waits for it. */
export async function tryLockYear(tx: Transaction, yearId: number): Promise<boolean> {
  return (await tx.execute(sql.raw(`select where pg_try_advisory_xact_lock_shared(${lockKey(yearId)})`))).length > 0;
}

const LOCK_NOT_AVAILABLE = "55P03";

/**
 * Takes it alone if those who hold it end within a second, as families' answers do. No new answer starts meanwhile.
 * After false the transaction can only be rolled back.
 */
export async function tryLockYearAlone(tx: Transaction, yearId: number): Promise<boolean> {
  await tx.execute(sql`set local lock_timeout = '1s'`);
  try {
    await tx.execute(sql.raw(`select pg_advisory_xact_lock(${lockKey(yearId)})`));
  } catch (error) {
    if ((error as { cause?: { code?: string } }).cause?.code === LOCK_NOT_AVAILABLE) return false;
    throw error;
  }
  await tx.execute(sql`set local lock_timeout to default`);
  return true;
}

export function refuseIfClosed(year: Year): Year {
  if (year.closedAt) throw new InputError(`${year.name} is closed, and can no longer change.`);
  return year;
}

/** A query for the `id` of each year that this one follows from, with how many `years_ago` it was. */
export const earlierYears = (yearId: number): SQL => sql`
  with recursive earlier(id, years_ago) as (
    select follows_id, 1 from years where id = ${yearId}
    union all select follows_id, years_ago + 1 from years join earlier using (id))
  select * from earlier where id is not null`;
