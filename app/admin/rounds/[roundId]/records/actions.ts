"use server";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { eraseRound } from "@/lib/server/records/erase-round";

export async function eraseRoundAction(roundId: number): Promise<ActionResult> {
  return act((visitor) => eraseRound(visitor, roundId));
}
