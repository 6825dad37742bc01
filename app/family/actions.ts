"use server";
import { cookies } from "next/headers";
import { nextQuestion } from "@/app/family/[applicationId]/next-question";
import { pickedSchools } from "@/app/picked-schools";
import type { ChildValues, StartValues } from "@/lib/domain/applications/family-forms";
import { PICKED_COOKIE } from "@/lib/domain/applications/picked-schools";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { beginApplication } from "@/lib/server/applications/begin-application";
import { answerInvitation, redeemLetterCode } from "@/lib/server/applications/guardians";
import { getOwnChild } from "@/lib/server/applications/own-child";
import { addChild } from "@/lib/server/applications/start-application";

/** A guardian who lives apart gives only the child's details. */
export async function addChildAction(
  roundId: number,
  earlierId: string | null,
  values: ChildValues | StartValues,
): Promise<ActionResult<string>> {
  return act(async (visitor) => {
    if (!("address" in values))
      return nextQuestion(await getOwnChild(visitor, await addChild(visitor, roundId, values, earlierId ?? undefined)));
    const own = await beginApplication(visitor, roundId, values, earlierId ?? undefined, await pickedSchools());
    const { id, ranking, homeStatus, situation, siblingsAnswered } = own.child;
    if (ranking.length > 0) (await cookies()).delete(PICKED_COOKIE);
    if (own.apart) return `/family/${id}/rank`;
    if (homeStatus === "unlocated" && !situation) return `/family/${id}/home/pin`;
    return `/family/${id}/${siblingsAnswered ? "rank" : "siblings/add"}`;
  });
}

export async function answerInvitationAction(applicationId: string, accept: boolean): Promise<ActionResult> {
  return act((visitor) => answerInvitation(visitor, applicationId, accept));
}

export async function redeemLetterCodeAction(values: { code: string }): Promise<ActionResult<string>> {
  return act(async (visitor) => `/family/${await redeemLetterCode(visitor, values)}`);
}
