import "server-only";
import { and, eq, inArray } from "drizzle-orm";
import { db, one } from "@/db/client";
import { applications, rosterEntries, siblingClaims } from "@/db/schema";
import { siblingForm, type SiblingValues } from "@/lib/domain/applications/family-forms";
import { claimForm, type ClaimValues } from "@/lib/domain/applications/office-forms";
import { identityKey } from "@/lib/domain/platform/match-keys";
import type { Actor } from "../access/actor";
import { asUuid, found, Refusal } from "../platform/errors";
import { requireWithinLimit } from "../platform/rate-limit";
import { loadSchools } from "../schools/load-schools";
import { updateChild } from "./application";
import type { OwnChild } from "./own-child";
import { rosterSiblings } from "./roster";
import { asGuardian, asStaff, atHome, whileEditable, withChild } from "./with-child";

export type SiblingClaim = typeof siblingClaims.$inferSelect;

export function listSiblingClaims({ child }: OwnChild): Promise<SiblingClaim[]> {
  return db()
    .select()
    .from(siblingClaims)
    .where(eq(siblingClaims.applicationId, child.id))
    .orderBy(siblingClaims.createdAt);
}

/** A claim that the roster bears out is confirmed at once. Any other waits for staff. */
export async function claimSibling(actor: Actor, applicationId: string, values: SiblingValues): Promise<void> {
  const claim = siblingForm.parse(values);
  const key = identityKey(claim)!;
  await requireWithinLimit("rosterCheck", actor.email);
  await withChild(asGuardian(actor, applicationId), atHome(whileEditable), async (tx, { child, round, record }) => {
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
    const staffDecide = child.siblingRejected;
    const status = onRoster > 0 && !staffDecide ? "confirmed" : "waiting";
    await tx.insert(siblingClaims).values({ ...claim, applicationId: child.id, status, staffDecide });
    await updateChild(tx, child, { siblingsAnswered: true });
    await record({ action: "sibling.claimed", details: { schoolId: school.id, status } });
  });
}

export function dropSiblingClaim(actor: Actor, applicationId: string, claimId: string): Promise<void> {
  return withChild(asGuardian(actor, applicationId), atHome(whileEditable), async (tx, { child, record }) => {
    const [dropped] = await tx
      .delete(siblingClaims)
      .where(and(eq(siblingClaims.id, asUuid(claimId)), eq(siblingClaims.applicationId, child.id)))
      .returning();
    if (dropped) await record({ action: "sibling.dropped", details: { schoolId: dropped.schoolId } });
  });
}

export function finishSiblings(actor: Actor, applicationId: string): Promise<void> {
  return withChild(asGuardian(actor, applicationId), atHome(whileEditable), async (tx, own) => {
    await updateChild(tx, own.child, { siblingsAnswered: true });
  });
}

export function settleClaim(actor: Actor, applicationId: string, claimId: string, values: ClaimValues): Promise<void> {
  return withChild(asStaff(actor, applicationId), whileEditable, async (tx, { child, record }) => {
    const { status, answer } = claimForm.parse(values);
    const [claim] = await tx
      .update(siblingClaims)
      .set({ status, answer: answer || null, staffDecide: true })
      .where(and(eq(siblingClaims.id, asUuid(claimId)), eq(siblingClaims.applicationId, applicationId)))
      .returning();
    if (status === "rejected") await updateChild(tx, child, { siblingRejected: true });
    await record({ action: `sibling.${status}`, details: { schoolId: found(claim).schoolId } });
  });
}

/** Schools with a brother or sister that the district knows of without being told. */
export async function knownSiblingSchools({ child }: OwnChild): Promise<string[]> {
  const { schools } = one(
    await db().select({ schools: rosterSiblings }).from(applications).where(eq(applications.id, child.id)),
  );
  return [...new Set([...child.siblingSchools, ...schools])];
}
