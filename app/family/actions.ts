"use server";
import type { ChildValues } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { answerInvitation, redeemLetterCode } from "@/lib/server/applications/guardians";
import { addChild } from "@/lib/server/applications/start-application";

export async function addChildAction(
  roundId: number,
  earlierId: string | null,
  values: ChildValues,
): Promise<ActionResult<string>> {
  // A known child's home is filled in, and her family confirms it.
  return act(async (visitor) => `/family/${await addChild(visitor, roundId, values, earlierId ?? undefined)}/home`);
}

export async function answerInvitationAction(applicationId: string, accept: boolean): Promise<ActionResult> {
  return act((visitor) => answerInvitation(visitor, applicationId, accept));
}

export async function redeemLetterCodeAction(values: { code: string }): Promise<ActionResult<string>> {
  return act(async (visitor) => `/family/${await redeemLetterCode(visitor, values)}`);
}
