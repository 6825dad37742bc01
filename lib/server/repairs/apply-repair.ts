import "server-only";
import type { Transaction } from "@/db/client";
import { reasonOf, type Correction } from "@/lib/domain/repairs/repair";
import type { Actor } from "../access/actor";
import { storeSnapshot } from "../lottery/store-snapshot";
import { recordAudit } from "../platform/audit";
import type { Round } from "../rounds/round";
import { SeatBook } from "../seats/seat-book";
import { storeRun } from "../steps/match-round";
import { childIn, type RepairPlan } from "./plan-repair";
import { repairSeats } from "./repair-seats";
import { storeCorrection } from "./store-correction";

/** Keeps both runs. Before publishing the new one replaces the old; after it, the repair only adds offers. */
export async function applyRepair(
  tx: Transaction,
  actor: Actor,
  round: Round,
  corrections: Correction[],
  plan: RepairPlan,
): Promise<void> {
  const { after, effects } = plan;
  for (const correction of corrections) await storeCorrection(tx, round, correction, plan);
  const { hash } = await storeSnapshot(tx, round, after, reasonOf(corrections));
  const runId = await storeRun(tx, round.id);
  for (const { reason, ...correction } of corrections) {
    await recordAudit(tx, actor, {
      action: "round.repaired",
      roundId: round.id,
      applicationId: "studentId" in correction ? childIn(after, correction.studentId).applicationId : undefined,
      reason,
      details: { correction, hash, runId, affected: effects.length },
    });
  }
  if (round.state !== "published") return;

  for (const grade of new Set(
    corrections.map((each) => ("grade" in each ? each : childIn(after, each.studentId)).grade),
  ))
    await SeatBook.change(tx, actor, round, grade, (book) => repairSeats(book, plan, reasonOf(corrections)));
}
