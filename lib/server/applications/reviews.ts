import "server-only";
import { and, eq, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { reviewRequests } from "@/db/schema";
import { reviewForm } from "@/lib/domain/applications/family-forms";
import { answerForm } from "@/lib/domain/applications/office-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Actor } from "../access/actor";
import { asUuid } from "../platform/errors";
import { requireWithinLimit } from "../platform/rate-limit";
import type { OwnChild } from "./own-child";
import { rankedNames } from "./ranking";
import { asGuardian, asStaff, untilFinished, untilFrozen, withChild } from "./with-child";

export type ReviewRequest = typeof reviewRequests.$inferSelect;

export function listReviewRequests({ child }: OwnChild, schoolId?: string): Promise<ReviewRequest[]> {
  const atSchool = schoolId === undefined ? undefined : eq(reviewRequests.schoolId, schoolId);
  return db()
    .select()
    .from(reviewRequests)
    .where(and(eq(reviewRequests.applicationId, child.id), atSchool))
    .orderBy(reviewRequests.createdAt);
}

export async function requestReview(
  actor: Actor,
  applicationId: string,
  schoolId: string,
  values: { message: string },
): Promise<void> {
  const { message } = reviewForm.parse(values);
  await requireWithinLimit("reviewRequest", actor.email);
  await withChild(asGuardian(actor, applicationId), untilFrozen, async (tx, { child, record }) => {
    await rankedNames(tx, child, [schoolId]);
    await tx.insert(reviewRequests).values({ applicationId: child.id, schoolId, message });
    await record({ action: "review.requested", details: { schoolId } });
  });
}

/** An answer changes no priority, so it can be given after the freeze too. */
export function answerReview(
  actor: Actor,
  applicationId: string,
  requestId: string,
  values: { answer: string },
): Promise<void> {
  return withChild(asStaff(actor, applicationId), untilFinished, async (tx, { record }) => {
    const table = reviewRequests;
    const [request] = await tx
      .update(table)
      .set({ ...answerForm.parse(values), answeredAt: sql`now()` })
      .where(and(eq(table.id, asUuid(requestId)), eq(table.applicationId, applicationId), isNull(table.answeredAt)))
      .returning();
    if (!request) throw new InputError("Someone has answered this request already. Reload the page.");
    await record({ action: "review.answered", details: { schoolId: request.schoolId } });
  });
}
