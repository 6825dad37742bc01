import "server-only";
import { amongIds } from "@/db/bulk";
import type { Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import { reasonOf, type Correction } from "@/lib/domain/repairs/repair";
import type { Actor } from "../access/actor";
import { storeSnapshot } from "../lottery/store-snapshot";
import { noticeEach } from "../notices/enqueue-notices";
import { recordAudit } from "../platform/audit";
import type { Round } from "../rounds/round";
import { SeatBook } from "../seats/seat-book";
import { storeRun } from "../steps/match-round";
import { childIn, type RepairPlan } from "./plan-repair";
import { repairSeats } from "./repair-seats";
import { storeCorrection, storeLost } from "./store-correction";

/** Keeps both runs. Before publishing the new one replaces the old; after it, the repair only adds offers. */
export async function applyRepair(
  tx: Transaction,
  actor: Actor,
  round: Round,
  corrections: Correction[],
  plan: RepairPlan,
): Promise<void> {
  const { after, effects } = plan;
  for (const lost of plan.foundAgain) await storeLost(tx, round, lost, plan);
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
  await noticeEach(
    tx,
    { kind: "corrected" },
    amongIds(
      applications.id,
      plan.studentIds.map((id) => childIn(after, id).applicationId),
    ),
  );
  if (round.state !== "published") return;
  await SeatBook.change(tx, actor, round.yearId, (book) => repairSeats(book, round, plan, reasonOf(corrections), hash));
}
