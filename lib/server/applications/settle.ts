import "server-only";
import { and, eq, isNull, sql } from "drizzle-orm";
import { applications, reviewRequests, siblingClaims } from "@/db/schema";
import { answerForm, claimForm, type ClaimValues } from "@/lib/domain/applications/office-forms";
import { pinForm } from "@/lib/domain/households/household-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import { reasonOnlyForm } from "@/lib/domain/platform/office-fields";
import type { Point } from "@/lib/domain/schools/school";
import type { Actor } from "../access/actor";
import { asUuid, found } from "../platform/errors";
import { updateChild } from "./application";
import { withChild, withUnfrozenChild } from "./with-child";

export function settleClaim(actor: Actor, applicationId: string, claimId: string, values: ClaimValues): Promise<void> {
  return withUnfrozenChild(actor, applicationId, async (tx, { record }) => {
    const { status, answer } = claimForm.parse(values);
    const [claim] = await tx
      .update(siblingClaims)
      .set({ status, answer: answer || null, staffDecide: true })
      .where(and(eq(siblingClaims.id, asUuid(claimId)), eq(siblingClaims.applicationId, applicationId)))
      .returning();
    await record(`sibling.${status}`, { details: { schoolId: found(claim).schoolId } });
  });
}

/** `address` is the one that staff were looking at, in case the family has moved since. */
export function settleHome(actor: Actor, applicationId: string, address: string | null, point: Point): Promise<void> {
  return withUnfrozenChild(actor, applicationId, async (tx, { child, record }) => {
    if (child.address !== address)
      throw new InputError("The address has just been changed. Reload the page to see it.");
    await updateChild(tx, child, { ...pinForm.parse(point), homeStatus: "located" });
    await record("home.settled");
  });
}

/** An answer changes no priority, so it can be given after the freeze too. */
export function answerReview(
  actor: Actor,
  applicationId: string,
  requestId: string,
  values: { answer: string },
): Promise<void> {
  return withChild(actor, applicationId, async (tx, { record }) => {
    const table = reviewRequests;
    const [request] = await tx
      .update(table)
      .set({ ...answerForm.parse(values), answeredAt: sql`now()` })
      .where(and(eq(table.id, asUuid(requestId)), eq(table.applicationId, applicationId), isNull(table.answeredAt)))
      .returning();
    if (!request) throw new InputError("Someone has answered this request already. Reload the page.");
    await record("review.answered", { details: { schoolId: request.schoolId } });
  });
}

/** Marks every application with this child's name and birth date as a different child. */
export function markDistinct(actor: Actor, applicationId: string, values: { reason: string }): Promise<void> {
  return withChild(actor, applicationId, async (tx, { child, record }) => {
    const key = found(child.identityKey);
    await tx
      .update(applications)
      .set({ distinctAs: key })
      .where(
        and(
          eq(applications.roundId, child.roundId),
          eq(applications.identityKey, key),
          isNull(applications.withdrawnAt),
        ),
      );
    await record("duplicate.dismissed", reasonOnlyForm.parse(values));
  });
}

export function setWithdrawn(
  actor: Actor,
  applicationId: string,
  withdrawn: boolean,
  values: { reason: string },
): Promise<void> {
  return withUnfrozenChild(actor, applicationId, async (tx, { child, record }) => {
    const { reason } = reasonOnlyForm.parse(values);
    if (withdrawn === (child.withdrawnAt !== null)) return;
    await updateChild(tx, child, { withdrawnAt: withdrawn ? new Date() : null });
    await record(withdrawn ? "application.withdrawn" : "application.restored", { reason });
  });
}
