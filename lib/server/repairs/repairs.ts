import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, desc, eq, inArray, sql } from "drizzle-orm";
import { db, one, type Transaction } from "@/db/client";
import { repairs } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Correction } from "@/lib/domain/repairs/repair";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { enqueue } from "../platform/jobs";
import { getRound, lockRound, type Round } from "../rounds/round";
import { applyRepair } from "./apply-repair";
import { planRepair } from "./plan-repair";

export type Repair = typeof repairs.$inferSelect;

export const canRepair = ({ state }: Round): boolean => state === "matched" || state === "published";

function requireRepairable(round: Round): Round {
  if (!canRepair(round)) throw new InputError("A repair is possible from the match until the round is finished.");
  return round;
}

/** Newest first. At most one is not yet applied. */
export async function listRepairs(actor: Actor, roundId: number): Promise<Repair[]> {
  authorize(actor, "oversee");
  return db().select().from(repairs).where(eq(repairs.roundId, roundId)).orderBy(desc(repairs.id));
}

const queueRepair = (tx: Transaction, id: number, { userId, email, role }: Actor): Promise<void> =>
  enqueue(tx, "runRepair", { id, actor: { userId, email, role } });

/**
 * Has a job work out whom the correction would affect, together with those of the repair that is in preview.
 * Nothing changes until an admin confirms that.
 */
export async function proposeRepair(actor: Actor, roundId: number, correction: Correction): Promise<void> {
  authorize(actor, "manage");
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
  authorize(actor, "manage");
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
  authorize(actor, "manage");
  await db().transaction(async (tx) => {
    await requireStillRepairable(tx, id);
    const [gone] = await tx
      .delete(repairs)
      .where(and(eq(repairs.id, id), inArray(repairs.status, ["previewing", "previewed", "failed"])))
      .returning();
    if (gone) await recordAudit(tx, actor, { action: "repair.discarded", roundId: gone.roundId });
  });
}

/** The job behind both the preview and the repair itself. */
export async function runRepair({ id, actor }: { id: number; actor: Actor }): Promise<void> {
  const [repair] = await db().select().from(repairs).where(eq(repairs.id, id));
  if (!repair) return;
  const { roundId, corrections, status } = repair;
  const unchanged = and(eq(repairs.id, id), eq(repairs.status, status));
  try {
    if (status === "previewing") {
      const { effects } = await planRepair(db(), requireRepairable(await getRound(roundId)), corrections);
      await db().update(repairs).set({ status: "previewed", effects }).where(unchanged);
    } else if (status === "applying") {
      await db().transaction(async (tx) => {
        const round = requireRepairable(await lockRound(tx, roundId, "exclusive"));
        if (one(await tx.select().from(repairs).where(eq(repairs.id, id))).status !== "applying") return;
        const plan = await planRepair(tx, round, corrections);
        // The admin agreed to exactly what the preview showed.
        const asShown = isDeepStrictEqual(plan.effects, repair.effects);
        if (asShown) await applyRepair(tx, actor, round, corrections, plan);
        const again = {
          status: "previewed",
          effects: plan.effects,
          failure: "Seats have moved since the preview. Check it again.",
        } as const;
        await tx
          .update(repairs)
          .set(asShown ? { status: "applied" } : again)
          .where(unchanged);
      });
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // An addition that cannot be made leaves the repair as it was previewed.
    const outcome =
      status === "previewing" && corrections.length > 1
        ? { status: "previewed" as const, corrections: corrections.slice(0, -1) }
        : { status: "failed" as const };
    await db()
      .update(repairs)
      .set({ ...outcome, failure: error.message })
      .where(unchanged);
  }
}
