"use server";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { startMove } from "@/lib/server/steps/start-steps";

export async function freezeAction(roundId: number): Promise<ActionResult> {
  return act((visitor) => startMove(visitor, roundId, "freeze"));
}
