"use server";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { FreezeValues } from "@/lib/domain/rounds/round-forms";
import { act } from "@/lib/server/access/boundary";
import { startFreeze } from "@/lib/server/steps/start-steps";

export async function freezeAction(roundId: number, values: FreezeValues): Promise<ActionResult> {
  return act((visitor) => startFreeze(visitor, roundId, values));
}
