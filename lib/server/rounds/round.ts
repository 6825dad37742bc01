import "server-only";
import { eq, getTableColumns, inArray, sql } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { rounds } from "@/db/schema";
import { asSerial, found } from "../platform/errors";
import { prepared } from "@/db/prepared";
import { lockYear } from "../years/year";

export type Round = typeof rounds.$inferSelect & {
  /** Open, and before the deadline by the database's clock. */
  acceptsLists: boolean;
  /** It has opened. A draft does not exist for families, and nor does one that was cancelled as a draft. */
  isPublic: boolean;
};

export const roundColumns = {
  ...getTableColumns(rounds),
  acceptsLists: sql<boolean>`${rounds.state} = 'open' and clock_timestamp() < ${rounds.closesAt}`,
  isPublic: sql<boolean>`${rounds.state} <> 'draft' and (${rounds.state} <> 'cancelled' or ${rounds.opensAt} is not null)`,
};

const roundById = prepared((from) =>
  from
    .select(roundColumns)
    .from(rounds)
    .where(eq(rounds.id, sql.placeholder("id"))),
);

export async function getRound(roundId: number | string, from: Queryable = db()): Promise<Round> {
  const [round] = await roundById(from).execute({ id: asSerial(roundId) });
  return found(round);
}

// Written into the statement, which without parameters takes one round trip.
const lockKey = (roundId: number): string => `hashtext('fairseat round'), ${asSerial(roundId)}`;

/**
 * Holds the round until the transaction ends, and then reads it. A change to one child takes it "shared"; a change to
 * the round takes it "exclusive". So a save that races the freeze is either in the snapshot or refused.
 * Advisory locks queue in order, where a steady stream of row locks could keep the freeze waiting for ever.
 */
export async function lockRound(tx: Transaction, roundId: number, mode: "shared" | "exclusive"): Promise<Round> {
  const lock = mode === "shared" ? "pg_advisory_xact_lock_shared" : "pg_advisory_xact_lock";
  await tx.execute(sql.raw(`select ${lock}(${lockKey(roundId)})`));
  return getRound(roundId, tx);
}

/** Takes it shared, unless a change to the round holds it or waits for it. */
export async function tryLockRound(tx: Transaction, roundId: number): Promise<boolean> {
  const taken = await tx.execute(sql.raw(`select where pg_try_advisory_xact_lock_shared(${lockKey(roundId)})`));
  return taken.length > 0;
}

/** Oldest first. */
export function roundsOfYear(yearId: number, from: Queryable = db()): Promise<Round[]> {
  return from.select(roundColumns).from(rounds).where(eq(rounds.yearId, yearId)).orderBy(rounds.id);
}

/** Holds every round of these years, and then the years, each in the one order that keeps two steps from deadlock. */
export async function lockWholeYears(tx: Transaction, yearIds: number[]): Promise<Round[]> {
  const read = () => tx.select(roundColumns).from(rounds).where(inArray(rounds.yearId, yearIds)).orderBy(rounds.id);
  for (const { id } of await read()) await lockRound(tx, id, "exclusive");
  for (const id of [...new Set(yearIds)].sort((a, b) => a - b)) await lockYear(tx, id, "exclusive");
  return read();
}
