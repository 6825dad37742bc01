"use server";
import type { z } from "zod";
import { onRound } from "@/lib/domain/access/access-rules";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Correction } from "@/lib/domain/repairs/repair";
import {
  lostRepairForm,
  priorityRepairForm,
  quotaRepairForm,
  rankingRepairForm,
  scoreRepairForm,
  seatsRepairForm,
  typeRepairForm,
} from "@/lib/domain/repairs/repair-forms";
import { authorize } from "@/lib/server/access/actor";
import { act } from "@/lib/server/access/boundary";
import { confirmRepair, discardRepair, proposeRepair } from "@/lib/server/repairs/repairs";

function propose(roundId: number, read: () => Correction): Promise<ActionResult> {
  return act((visitor) => {
    authorize(visitor, "manage", onRound(roundId));
    return proposeRepair(visitor, roundId, read());
  });
}

export async function repairPriorityAction(
  roundId: number,
  values: z.input<typeof priorityRepairForm>,
): Promise<ActionResult> {
  return propose(roundId, () => ({ ...priorityRepairForm.parse(values), kind: "priority", met: values.met === "yes" }));
}

export async function repairRankingAction(
  roundId: number,
  values: z.input<typeof rankingRepairForm>,
): Promise<ActionResult> {
  return propose(roundId, () => ({ ...rankingRepairForm.parse(values), kind: "ranking" }));
}

export async function repairSeatsAction(
  roundId: number,
  values: z.input<typeof seatsRepairForm>,
): Promise<ActionResult> {
  return propose(roundId, () => ({ ...seatsRepairForm.parse(values), kind: "seats" }));
}

export async function repairTypeAction(roundId: number, values: z.input<typeof typeRepairForm>): Promise<ActionResult> {
  return propose(roundId, () => ({ ...typeRepairForm.parse(values), kind: "type" }));
}

export async function repairQuotaAction(
  roundId: number,
  values: z.input<typeof quotaRepairForm>,
): Promise<ActionResult> {
  return propose(roundId, () => ({ ...quotaRepairForm.parse(values), kind: "quota" }));
}

export async function repairScoreAction(
  roundId: number,
  values: z.input<typeof scoreRepairForm>,
): Promise<ActionResult> {
  return propose(roundId, () => ({ ...scoreRepairForm.parse(values), kind: "score" }));
}

export async function repairLostAction(roundId: number, values: z.input<typeof lostRepairForm>): Promise<ActionResult> {
  return propose(roundId, () => ({ ...lostRepairForm.parse(values), kind: "lost" }));
}

export async function confirmRepairAction(id: number, shown: number): Promise<ActionResult> {
  return act((visitor) => confirmRepair(visitor, id, shown));
}

export async function discardRepairAction(id: number): Promise<ActionResult> {
  return act((visitor) => discardRepair(visitor, id));
}
