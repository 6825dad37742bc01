import "server-only";
import { eq, getTableColumns, sql } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { prepared } from "@/db/prepared";
import { rounds } from "@/db/schema";
import { asRoundId, found } from "../platform/errors";

export type Round = typeof rounds.$inferSelect & {
  /** Open, and before the deadline by the database's clock. */
  acceptsLists: boolean;
};

export const roundColumns = {
  ...getTableColumns(rounds),
  acceptsLists: sql<boolean>`${rounds.state} = 'open' and clock_timestamp() < ${rounds.closesAt}`,
};

const roundById = prepared((from) =>
  from
    .select(roundColumns)
    .from(rounds)
    .where(eq(rounds.id, sql.placeholder("id"))),
);

export async function getRound(roundId: number | string, from: Queryable = db()): Promise<Round> {
  const [round] = await roundById(from).execute({ id: asRoundId(roundId) });
  return found(round);
}

// Written into the statement, which without parameters takes one round trip.
const lockKey = (roundId: number): string => `hashtext('fairseat round'), ${asRoundId(roundId)}`;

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
