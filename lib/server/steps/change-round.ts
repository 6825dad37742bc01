import "server-only";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { rounds } from "@/db/schema";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { lockRound, type Round } from "../rounds/round";

/** Changes settings of a round, and logs their new values. `decide` sees the locked round, and may refuse. */
export async function changeRound(
  actor: Actor,
  roundId: number,
  action: string,
  decide: (tx: Transaction, round: Round) => Promise<Partial<Omit<typeof rounds.$inferInsert, "id" | "state">>>,
): Promise<void> {
  authorize(actor, "manage");
  await db().transaction(async (tx) => {
    const changes = await decide(tx, await lockRound(tx, roundId, "exclusive"));
    await tx.update(rounds).set(changes).where(eq(rounds.id, roundId));
    await recordAudit(tx, actor, { action, roundId, details: changes });
  });
}
