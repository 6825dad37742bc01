import "server-only";
import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { reviewRequests } from "@/db/schema";
import { reviewForm } from "@/lib/domain/applications/family-forms";
import type { Actor } from "../access/actor";
import { requireWithinLimit } from "../platform/rate-limit";
import { recordChildEvent, requireUnfrozen, withOwnChild, type OwnChild } from "./own-child";
import { rankedNames } from "./ranking";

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
  childId: string,
  schoolId: string,
  values: { message: string },
): Promise<void> {
  const { message } = reviewForm.parse(values);
  await requireWithinLimit("reviewRequest", actor.email);
  await withOwnChild(actor, childId, async (tx, { child, round }) => {
    requireUnfrozen({ child, round });
    await rankedNames(tx, child, [schoolId]);
    await tx.insert(reviewRequests).values({ applicationId: child.id, schoolId, message });
    await recordChildEvent(tx, actor, child, "review.requested", { schoolId });
  });
}
