import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import { db, type Transaction } from "@/db/client";
import { Refusal } from "../platform/errors";
import { tryLockYear, tryLockYearAlone } from "../years/year";
import { getRound, tryLockRound, type Round } from "./round";

/** Some 13 seconds in all. */
const PAUSES_MS = [25, 50, 100, 200, 400, 800, 1600, 3200, 3200, 3200];

/** Thrown by work that finds a row held by a long step. */
export class Held extends Refusal {
  constructor() {
    super("busy");
  }
}

/**
 * Runs one request's transaction with the round held shared. While a long step holds what it needs, it waits without a
 * connection, since ten families waiting inside the pool would stop every page. In the end it gives up as "busy".
 */
export async function holdRound<Value>(roundId: number, work: (tx: Transaction) => Promise<Value>): Promise<Value> {
  for (const pause of [...PAUSES_MS, null]) {
    try {
      return await db().transaction(async (tx) => {
        if (!(await tryLockRound(tx, roundId))) throw new Held();
        return work(tx);
      });
    } catch (error) {
      if (!(error instanceof Held)) throw error;
    }
    if (pause !== null) await sleep(pause);
  }
  throw new Refusal("busy");
}

/** `holdRound`, with the round as it stands once it is held. */
export function shareRound<Value>(
  roundId: number,
  work: (tx: Transaction, round: Round) => Promise<Value>,
): Promise<Value> {
  return holdRound(roundId, async (tx) => work(tx, await getRound(roundId, tx)));
}

/**
 * Seats change from a round's publishing until its year is closed. The year is held shared too, or alone by work that moves
 * many seats, so that families' answers wait for it outside the pool.
 */
export function withPublishedRound<Value>(
  roundId: number,
  work: (tx: Transaction, round: Round) => Promise<Value>,
  year: "shared" | "exclusive" = "shared",
): Promise<Value> {
  return shareRound(roundId, async (tx, round) => {
    if (round.state !== "published") throw new Refusal("seatsClosed");
    const tryLock = year === "exclusive" ? tryLockYearAlone : tryLockYear;
    if (!(await tryLock(tx, round.yearId))) throw new Held();
    return work(tx, round);
  });
}
