import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, eq } from "drizzle-orm";
import { db, one } from "@/db/client";
import { repairs } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import type { PayloadOf } from "../platform/jobs";
import { getRound, lockRound } from "../rounds/round";
import { lockYear } from "../years/year";
import { applyRepair } from "./apply-repair";
import { planRepair } from "./plan-repair";
import { repairJob, requireRepairable } from "./repairs";

/** The job behind both the preview and the repair itself. */
export async function runRepair({ id, actor }: PayloadOf<typeof repairJob>): Promise<void> {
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
        await lockYear(tx, round.yearId, "exclusive");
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
