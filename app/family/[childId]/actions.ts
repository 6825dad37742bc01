"use server";
import type { ChildValues, SiblingValues } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Point } from "@/lib/domain/schools/school";
import { act } from "@/lib/server/access/boundary";
import { currentLocale } from "@/lib/server/access/request";
import type { Visitor } from "@/lib/server/access/sessions";
import { correctDetails } from "@/lib/server/applications/child-details";
import { cancelInvitation, inviteGuardian } from "@/lib/server/applications/guardians";
import { placeHome, saveAddress } from "@/lib/server/applications/home";
import { getOwnChild } from "@/lib/server/applications/own-child";
import { appendSchool, submitRanking } from "@/lib/server/applications/ranking";
import { requestReview } from "@/lib/server/applications/reviews";
import { claimSibling, dropSiblingClaim, finishSiblings } from "@/lib/server/applications/siblings";
import { shareTicket } from "@/lib/server/applications/twins";
import { asGuardian } from "@/lib/server/applications/with-child";
import { setWithdrawn } from "@/lib/server/applications/withdraw";
import { tryOrder } from "@/lib/server/results/published-result";
import { nextQuestion } from "./next-question";

type Next = Promise<ActionResult<string>>;

/** Does the work, and answers with the page of the child's that comes next: `page`, or else the next open question. */
function step(childId: string, work: (visitor: Visitor) => Promise<unknown>, page?: string): Next {
  return act(async (visitor) => {
    await work(visitor);
    return page === undefined ? nextQuestion(await getOwnChild(visitor, childId)) : `/family/${childId}${page}`;
  });
}

export async function correctDetailsAction(childId: string, values: ChildValues): Next {
  return step(childId, (visitor) => correctDetails(visitor, childId, values));
}

export async function saveAddressAction(childId: string, values: { address: string }): Next {
  return act(async (visitor) => {
    const unlocated = (await saveAddress(visitor, childId, values)) === "unlocated";
    return unlocated ? `/family/${childId}/home/pin` : nextQuestion(await getOwnChild(visitor, childId));
  });
}

export async function pinHomeAction(childId: string, point: Point): Next {
  return step(childId, (visitor) => placeHome(asGuardian(visitor, childId), point));
}

export async function claimSiblingAction(childId: string, values: SiblingValues): Next {
  return step(childId, (visitor) => claimSibling(visitor, childId, values), "/siblings");
}

export async function dropSiblingAction(childId: string, claimId: string): Promise<ActionResult> {
  return act((visitor) => dropSiblingClaim(visitor, childId, claimId));
}

export async function finishSiblingsAction(childId: string): Next {
  return step(childId, (visitor) => finishSiblings(visitor, childId));
}

export async function appendSchoolAction(childId: string, schoolId: string): Promise<ActionResult> {
  return act((visitor) => appendSchool(visitor, childId, schoolId));
}

export async function requestReviewAction(
  childId: string,
  schoolId: string,
  values: { message: string },
): Promise<ActionResult> {
  return act((visitor) => requestReview(visitor, childId, schoolId, values));
}

export async function submitAction(childId: string, version: number): Next {
  return step(childId, async (visitor) => submitRanking(visitor, childId, version, await currentLocale()), "/receipt");
}

export async function inviteAction(childId: string, values: { email: string }): Promise<ActionResult> {
  return act(async (visitor) => inviteGuardian(visitor, childId, values, await currentLocale()));
}

export async function cancelInvitationAction(childId: string, email: string): Promise<ActionResult> {
  return act((visitor) => cancelInvitation(visitor, childId, email));
}

export async function shareTicketAction(childId: string, share: boolean): Next {
  return step(childId, (visitor) => shareTicket(visitor, childId, share), "");
}

export async function withdrawAction(childId: string): Next {
  return step(childId, (visitor) => setWithdrawn(asGuardian(visitor, childId), true), "");
}

export async function restoreAction(childId: string): Promise<ActionResult> {
  return act((visitor) => setWithdrawn(asGuardian(visitor, childId), false));
}

export async function tryOrderAction(
  childId: string,
  ranking: string[],
): Promise<ActionResult<{ schoolId: string | null }>> {
  return act((visitor) => tryOrder(visitor, childId, ranking));
}
