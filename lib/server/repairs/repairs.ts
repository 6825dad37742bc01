import "server-only";
import { and, desc, eq, inArray, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { repairs } from "@/db/schema";
import { DISTRICT, onRound } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Correction } from "@/lib/domain/repairs/repair";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { defineJob } from "../platform/jobs";
import { getRound, lockRound, type Round } from "../rounds/round";

export type Repair = typeof repairs.$inferSelect;

export const canRepair = ({ state }: Round): boolean => state === "matched" || state === "published";

export function requireRepairable(round: Round): Round {
  if (!canRepair(round))
    throw new InputError("A repair is possible from the match until the school year is closed and the round finished.");
  return round;
}

/** Newest first. At most one is not yet applied. */
export async function listRepairs(actor: Actor, roundId: number): Promise<Repair[]> {
  authorize(actor, "oversee", onRound(roundId));
  return db().select().from(repairs).where(eq(repairs.roundId, roundId)).orderBy(desc(repairs.id));
}

export const repairJob = defineJob<{ id: number; actor: Actor }>("runRepair");

const queueRepair = (tx: Transaction, id: number, { userId, email, role }: Actor): Promise<void> =>
  repairJob.enqueue(tx, { id, actor: { userId, email, role } });

/**
 * Has a job work out whom the correction would affect, together with those of the repair that is in preview.
 * Nothing changes until an admin confirms that.
 */
export async function proposeRepair(actor: Actor, roundId: number, correction: Correction): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  await db().transaction(async (tx) => {
    requireRepairable(await lockRound(tx, roundId, "shared"));
    await tx.delete(repairs).where(and(eq(repairs.roundId, roundId), eq(repairs.status, "failed")));
    const [repair] = await tx
      .insert(repairs)
      .values({ roundId, corrections: [correction] })
      .onConflictDoUpdate({
        target: repairs.roundId,
        targetWhere: sql`status <> 'applied'`,
        set: { corrections: sql`${repairs.corrections} || excluded.corrections`, status: "previewing", failure: null },
        setWhere: eq(repairs.status, "previewed"),
      })
      .returning();
    if (!repair) throw new InputError("Another repair is being worked out. Wait for it to end.");
    const { reason, ...details } = correction;
    await recordAudit(tx, actor, { action: "repair.previewed", roundId, reason, details: { correction: details } });
    await queueRepair(tx, repair.id, actor);
  });
}

async function requireStillRepairable(tx: Transaction, id: number): Promise<void> {
  const [repair] = await tx.select({ roundId: repairs.roundId }).from(repairs).where(eq(repairs.id, id));
  if (repair) requireRepairable(await getRound(repair.roundId, tx));
}

/** `shown` counts the corrections on the admin's page, in case another admin has added one since. */
export async function confirmRepair(actor: Actor, id: number, shown: number): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  await db().transaction(async (tx) => {
    await requireStillRepairable(tx, id);
    const [confirmed] = await tx
      .update(repairs)
      .set({ status: "applying", failure: null })
      .where(and(eq(repairs.id, id), eq(repairs.status, "previewed"), sql`jsonb_array_length(corrections) = ${shown}`))
      .returning();
    if (confirmed) await queueRepair(tx, id, actor);
  });
}

export async function discardRepair(actor: Actor, id: number): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  await db().transaction(async (tx) => {
    await requireStillRepairable(tx, id);
    const [gone] = await tx
      .delete(repairs)
      .where(and(eq(repairs.id, id), inArray(repairs.status, ["previewing", "previewed", "failed"])))
      .returning();
    if (gone) await recordAudit(tx, actor, { action: "repair.discarded", roundId: gone.roundId });
  });
}
