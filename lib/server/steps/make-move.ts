import "server-only";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { rounds } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import type { RoundEvent } from "@/lib/domain/platform/audit-events";
import { InputError } from "@/lib/domain/platform/input-error";
import { MOVES, moveStatus, type Move } from "@/lib/domain/rounds/round-states";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { lockRound, type Round } from "../rounds/round";
import { allowLargeWork } from "@/db/bulk";

/** Tells the office what a long move is about to do. */
export type Report = (stage: string, percent: number) => Promise<void>;

/** False if the move was made already. A move that is not yet possible is refused. */
export function isStillToMake(round: Round, move: Move): boolean {
  const status = moveStatus(round.state, move);
  if (status === "illegal") {
    throw new InputError(
      `To ${move} a round it must be ${MOVES[move].from.join(" or ")}, and this one is ${round.state}.`,
    );
  }
  return status === "legal";
}

/**
 * One transaction holds the move's work, the new state and the audit entry. Returns false if it was made already,
 * or if the work finds that it is not due.
 */
export async function makeMove(
  actor: Actor,
  roundId: number,
  move: Move,
  work: (tx: Transaction, round: Round) => Promise<RoundEvent | "not due">,
): Promise<boolean> {
  authorize(actor, "manage", onRound(roundId));
  return db().transaction(async (tx) => {
    const round = await lockRound(tx, roundId, "exclusive");
    if (!isStillToMake(round, move)) return false;
    await allowLargeWork(tx);
    const event = await work(tx, round);
    if (event === "not due") return false;
    await tx.update(rounds).set({ state: MOVES[move].to }).where(eq(rounds.id, roundId));
    await recordAudit(tx, actor, { ...event, roundId });
    return true;
  });
}
