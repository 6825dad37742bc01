import "server-only";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { rounds } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import type { RoundEvent } from "@/lib/domain/platform/audit-events";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { lockRound, type Round } from "../rounds/round";

type Change = Extract<RoundEvent, { action: "round.dates_changed" | "round.policy_changed" }>;

/** Changes the settings in the event's details, and logs it. `decide` sees the locked round, and may refuse. */
export async function changeRound(
  actor: Actor,
  roundId: number,
  decide: (tx: Transaction, round: Round) => Promise<Change & { details: Partial<typeof rounds.$inferInsert> }>,
): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  await db().transaction(async (tx) => {
    const event = await decide(tx, await lockRound(tx, roundId, "exclusive"));
    await tx.update(rounds).set(event.details).where(eq(rounds.id, roundId));
    await recordAudit(tx, actor, { ...event, roundId });
  });
}
