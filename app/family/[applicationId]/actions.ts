"use server";
import type {
  AnswerValues,
  ChildValues,
  HomeValues,
  InviteValues,
  SiblingValues,
} from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Point } from "@/lib/domain/schools/school";
import { act } from "@/lib/server/access/boundary";
import { currentLocale } from "@/lib/server/access/request";
import type { Visitor } from "@/lib/server/access/sessions";
import { saveAnswers } from "@/lib/server/applications/answers";
import { correctDetails } from "@/lib/server/applications/child-details";
import { cancelInvitation, inviteGuardian } from "@/lib/server/applications/guardians";
import { placeHome, saveAddress } from "@/lib/server/applications/home";
import { getOwnChild } from "@/lib/server/applications/own-child";
import { removeProof } from "@/lib/server/applications/proofs";
import { appendSchool, submitRanking } from "@/lib/server/applications/ranking";
import { requestReview } from "@/lib/server/applications/reviews";
import { shareTicket } from "@/lib/server/applications/shared-ticket";
import { claimSibling, dropSiblingClaim, finishSiblings } from "@/lib/server/applications/siblings";
import { asGuardian } from "@/lib/server/applications/with-child";
import { setWithdrawn } from "@/lib/server/applications/withdraw";
import { tryOrder } from "@/lib/server/results/published-result";
import { enterLateListNow } from "@/lib/server/seats/late-lists";
import { nextQuestion } from "./next-question";

type Next = Promise<ActionResult<string>>;

/** Does the work, and answers with the page of the child's that comes next: `page`, or else the next open question. */
function step(applicationId: string, work: (visitor: Visitor) => Promise<unknown>, page?: string): Next {
  return act(async (visitor) => {
    await work(visitor);
    return page === undefined
      ? nextQuestion(await getOwnChild(visitor, applicationId))
      : `/family/${applicationId}${page}`;
  });
}

export async function correctDetailsAction(applicationId: string, values: ChildValues): Next {
  return step(applicationId, (visitor) => correctDetails(visitor, applicationId, values));
}

export async function saveAddressAction(applicationId: string, values: HomeValues): Next {
  return act(async (visitor) => {
    const unlocated = (await saveAddress(visitor, applicationId, values)) === "unlocated" && !values.situation;
    return unlocated ? `/family/${applicationId}/home/pin` : nextQuestion(await getOwnChild(visitor, applicationId));
  });
}

export async function saveAnswersAction(applicationId: string, values: AnswerValues): Next {
  return step(applicationId, (visitor) => saveAnswers(visitor, applicationId, values), "");
}

export async function removeProofAction(applicationId: string, proofId: string): Promise<ActionResult> {
  return act((visitor) => removeProof(visitor, applicationId, proofId));
}

export async function pinHomeAction(applicationId: string, point: Point): Next {
  return step(applicationId, (visitor) => placeHome(asGuardian(visitor, applicationId), point));
}

export async function claimSiblingAction(applicationId: string, values: SiblingValues): Next {
  return step(applicationId, (visitor) => claimSibling(visitor, applicationId, values), "/siblings");
}

export async function dropSiblingAction(applicationId: string, claimId: string): Promise<ActionResult> {
  return act((visitor) => dropSiblingClaim(visitor, applicationId, claimId));
}

export async function finishSiblingsAction(applicationId: string): Next {
  return step(applicationId, (visitor) => finishSiblings(visitor, applicationId));
}

export async function appendSchoolAction(applicationId: string, schoolId: string): Promise<ActionResult> {
  return act((visitor) => appendSchool(visitor, applicationId, schoolId));
}

export async function requestReviewAction(
  applicationId: string,
  schoolId: string,
  values: { message: string },
): Promise<ActionResult> {
  return act((visitor) => requestReview(visitor, applicationId, schoolId, values));
}

export async function submitAction(applicationId: string, version: number): Next {
  return act(async (visitor) => {
    await submitRanking(visitor, applicationId, version, await currentLocale());
    if (!(await getOwnChild(visitor, applicationId)).child.late) return `/family/${applicationId}/receipt`;
    await enterLateListNow(applicationId);
    return `/family/${applicationId}/waiting`;
  });
}

export async function inviteAction(applicationId: string, values: InviteValues): Promise<ActionResult> {
  return act(async (visitor) => inviteGuardian(visitor, applicationId, values, await currentLocale()));
}

export async function cancelInvitationAction(applicationId: string, email: string): Promise<ActionResult> {
  return act((visitor) => cancelInvitation(visitor, applicationId, email));
}

export async function shareTicketAction(applicationId: string, share: boolean): Next {
  return step(applicationId, (visitor) => shareTicket(visitor, applicationId, share), "");
}

export async function withdrawAction(applicationId: string): Next {
  return step(applicationId, (visitor) => setWithdrawn(asGuardian(visitor, applicationId), true), "");
}

export async function restoreAction(applicationId: string): Promise<ActionResult> {
  return act((visitor) => setWithdrawn(asGuardian(visitor, applicationId), false));
}

export async function tryOrderAction(
  applicationId: string,
  ranking: string[],
): Promise<ActionResult<{ schoolId: string | null }>> {
  return act((visitor) => tryOrder(visitor, applicationId, ranking));
}
