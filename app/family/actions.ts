"use server";
import type { ChildValues } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { addChild } from "@/lib/server/applications/child-details";
import { answerInvitation, redeemLetterCode } from "@/lib/server/applications/guardians";
import { getOwnChild } from "@/lib/server/applications/own-child";
import { nextQuestion } from "./[applicationId]/next-question";

export async function addChildAction(roundId: number, values: ChildValues): Promise<ActionResult<string>> {
  return act(async (visitor) => nextQuestion(await getOwnChild(visitor, await addChild(visitor, roundId, values))));
}

export async function answerInvitationAction(applicationId: string, accept: boolean): Promise<ActionResult> {
  return act((visitor) => answerInvitation(visitor, applicationId, accept));
}

export async function redeemLetterCodeAction(values: { code: string }): Promise<ActionResult<string>> {
  return act(async (visitor) => `/family/${await redeemLetterCode(visitor, values)}`);
}
