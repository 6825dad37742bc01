"use server";

import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { markLettersSent } from "@/lib/server/notices/letters";

export async function markLettersSentAction(ids: number[]): Promise<ActionResult> {
  return act((visitor) => markLettersSent(visitor, ids));
}
