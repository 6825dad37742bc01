import "server-only";
import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { auditEntries, rosterEntries, siblingClaims } from "@/db/schema";
import { siblingForm, type SiblingValues } from "@/lib/domain/applications/family-forms";
import { identityKey } from "@/lib/domain/platform/match-keys";
import type { Actor } from "../access/actor";
import { asUuid, Refusal } from "../platform/errors";
import { requireWithinLimit } from "../platform/rate-limit";
import { loadSchools } from "../schools/load-schools";
import { updateChild } from "./application";
import { recordChildEvent, requireOpen, withOwnChild, type OwnChild } from "./own-child";

export type SiblingClaim = typeof siblingClaims.$inferSelect;

export function listSiblingClaims({ child }: OwnChild): Promise<SiblingClaim[]> {
  return db()
    .select()
    .from(siblingClaims)
    .where(eq(siblingClaims.applicationId, child.id))
    .orderBy(siblingClaims.createdAt);
}

/** A claim that the roster bears out is confirmed at once. Any other waits for staff. */
export async function claimSibling(actor: Actor, childId: string, values: SiblingValues): Promise<void> {
  const claim = siblingForm.parse(values);
  const key = identityKey(claim)!;
  await requireWithinLimit("rosterCheck", actor.email);
  await withOwnChild(actor, childId, async (tx, { child, round }) => {
    requireOpen({ child, round });
    if (key === child.identityKey) throw new Refusal("ownSibling");
    const schools = await loadSchools(tx, round.id);
    const school = schools.find(({ id }) => id === claim.schoolId);
    if (!school) throw new Refusal("school", "schoolId");
    const earlier = await tx.select().from(siblingClaims).where(eq(siblingClaims.applicationId, child.id));
    if (earlier.some((other) => other.schoolId === school.id && identityKey(other) === key)) return;

    const campus = schools.filter(
      (other) => other === school || (school.campusId !== null && other.campusId === school.campusId),
    );
    const onRoster = await tx.$count(
      rosterEntries,
      and(
        eq(rosterEntries.roundId, round.id),
        eq(rosterEntries.identityKey, key),
        eq(rosterEntries.returning, true),
        inArray(
          rosterEntries.schoolId,
          campus.map(({ id }) => id),
        ),
      ),
    );
    // Or a claim that staff rejected could be removed and made again.
    const rejected = and(eq(auditEntries.applicationId, child.id), eq(auditEntries.action, "sibling.rejected"));
    const staffDecide = (await tx.$count(auditEntries, rejected)) > 0;
    const status = onRoster > 0 && !staffDecide ? "confirmed" : "waiting";
    await tx.insert(siblingClaims).values({ ...claim, applicationId: child.id, status, staffDecide });
    await updateChild(tx, child, { siblingsAnswered: true });
    await recordChildEvent(tx, actor, child, "sibling.claimed", { schoolId: school.id, status });
  });
}

export function dropSiblingClaim(actor: Actor, childId: string, claimId: string): Promise<void> {
  return withOwnChild(actor, childId, async (tx, { child, round }) => {
    requireOpen({ child, round });
    const [dropped] = await tx
      .delete(siblingClaims)
      .where(and(eq(siblingClaims.id, asUuid(claimId)), eq(siblingClaims.applicationId, child.id)))
      .returning();
    if (dropped) await recordChildEvent(tx, actor, child, "sibling.dropped", { schoolId: dropped.schoolId });
  });
}

export function finishSiblings(actor: Actor, childId: string): Promise<void> {
  return withOwnChild(actor, childId, async (tx, own) => {
    requireOpen(own);
    await updateChild(tx, own.child, { siblingsAnswered: true });
  });
}
