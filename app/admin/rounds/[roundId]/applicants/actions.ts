"use server";
import { childHref } from "@/components/casework/casework-words";
import type {
  ApplicationValues,
  ClaimValues,
  DecisionValues,
  OverrideValues,
} from "@/lib/domain/applications/office-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Point } from "@/lib/domain/schools/school";
import { act } from "@/lib/server/access/boundary";
import { decideAnswer } from "@/lib/server/applications/answers";
import {
  type AccessLetter,
  addGuardian,
  issueLetter,
  removeGuardian,
  setGuardianApart,
} from "@/lib/server/applications/child-access";
import { markHelped, placeHome } from "@/lib/server/applications/home";
import { overridePriority } from "@/lib/server/applications/overrides";
import { correctApplication, enterPaperApplication } from "@/lib/server/applications/paper-applications";
import { answerReview } from "@/lib/server/applications/reviews";
import { settleClaim } from "@/lib/server/applications/siblings";
import { asStaff } from "@/lib/server/applications/with-child";
import { setWithdrawn } from "@/lib/server/applications/withdraw";
import { markDistinct } from "@/lib/server/casework/duplicates";
import { enterLateListNow } from "@/lib/server/seats/late-lists";

const pageOf = (roundId: number, applicationId: string): string => childHref(`/admin/rounds/${roundId}`, applicationId);

export async function enterPaperAction(roundId: number, values: ApplicationValues): Promise<ActionResult<string>> {
  return act(async (visitor) => pageOf(roundId, await enterPaperApplication(visitor, roundId, values)));
}

export async function correctAction(
  roundId: number,
  applicationId: string,
  values: ApplicationValues,
): Promise<ActionResult<string>> {
  return act(async (visitor) => {
    await correctApplication(visitor, applicationId, values);
    await enterLateListNow(applicationId);
    return pageOf(roundId, applicationId);
  });
}

export async function settleHomeAction(
  applicationId: string,
  address: string | null,
  next: string,
  point: Point,
): Promise<ActionResult<string>> {
  return act(async (visitor) => {
    await placeHome(asStaff(visitor, applicationId), point, address);
    return next;
  });
}

export async function overrideAction(applicationId: string, values: OverrideValues): Promise<ActionResult> {
  return act((visitor) => overridePriority(visitor, applicationId, values));
}

export async function addGuardianAction(applicationId: string, values: { email: string }): Promise<ActionResult> {
  return act((visitor) => addGuardian(visitor, applicationId, values));
}

export async function removeGuardianAction(applicationId: string, email: string): Promise<ActionResult> {
  return act((visitor) => removeGuardian(visitor, applicationId, email));
}

export async function letterAction(
  applicationId: string,
  values: { locale: string },
): Promise<ActionResult<AccessLetter>> {
  return act((visitor) => issueLetter(visitor, applicationId, values));
}

export async function withdrawAction(
  applicationId: string,
  withdrawn: boolean,
  values: { reason: string },
): Promise<ActionResult> {
  return act((visitor) => setWithdrawn(asStaff(visitor, applicationId), withdrawn, values));
}

export async function distinctAction(applicationId: string, values: { reason: string }): Promise<ActionResult> {
  return act((visitor) => markDistinct(visitor, applicationId, values));
}

export async function settleClaimAction(
  applicationId: string,
  claimId: string,
  values: ClaimValues,
): Promise<ActionResult> {
  return act((visitor) => settleClaim(visitor, applicationId, claimId, values));
}

export async function answerAction(
  applicationId: string,
  requestId: string,
  values: { answer: string },
): Promise<ActionResult> {
  return act((visitor) => answerReview(visitor, applicationId, requestId, values));
}

export async function setApartAction(applicationId: string, email: string, apart: boolean): Promise<ActionResult> {
  return act((visitor) => setGuardianApart(visitor, applicationId, email, apart));
}

export async function decideAnswerAction(
  applicationId: string,
  version: string,
  values: DecisionValues,
): Promise<ActionResult> {
  return act((visitor) => decideAnswer(visitor, applicationId, version, values));
}

export async function markHelpedAction(applicationId: string): Promise<ActionResult> {
  return act((visitor) => markHelped(visitor, applicationId));
}
