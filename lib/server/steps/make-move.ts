import "server-only";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { rounds } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import { MOVES, moveStatus, type Move } from "@/lib/domain/rounds/round-states";
import { authorize, type Actor } from "../access/actor";
import { recordAudit, type AuditEvent } from "../platform/audit";
import { lockRound, type Round } from "../rounds/round";

type MoveRecord = Pick<AuditEvent, "reason" | "details">;

/** Tells the office what a long move is about to do. */
export type Report = (stage: string, percent: number) => Promise<void>;

/** False if the move was made already. A move that is not yet possible is refused. */
export function isStillToMake(round: Round, move: Move): boolean {
  const status = moveStatus(round.state, move);
  if (status === "illegal") {
    throw new InputError(`To ${move} a round it must be ${MOVES[move].from}, and this one is ${round.state}.`);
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
  work: (tx: Transaction, round: Round) => Promise<MoveRecord | "not due" | void>,
): Promise<boolean> {
  authorize(actor, "manage");
  return db().transaction(async (tx) => {
    const round = await lockRound(tx, roundId, "exclusive");
    if (!isStillToMake(round, move)) return false;
    const record = await work(tx, round);
    if (record === "not due") return false;
    const { to } = MOVES[move];
    await tx.update(rounds).set({ state: to }).where(eq(rounds.id, roundId));
    await recordAudit(tx, actor, {
      ...record,
      action: `round.${move === "reopen" ? "reopened" : to === "open" ? "opened" : to}`,
      roundId,
    });
    return true;
  });
}
