import "server-only";
import { eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import {
  applications,
  guardians,
  imports,
  invitations,
  notices,
  priorityOverrides,
  reviewRequests,
  rosterEntries,
  rounds,
  siblingClaims,
  snapshotPriorities,
  whatIfs,
} from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { lockRound } from "../rounds/round";

/** Erases who the children and guardians of a finished round are and where they live. What the bundle needs stays. */
export async function eraseRound(actor: Actor, roundId: number): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  await db().transaction(async (tx) => {
    if ((await lockRound(tx, roundId, "exclusive")).state !== "finished") {
      throw new InputError("Personal details can be erased only once the round is finished.");
    }
    const children = tx.select({ id: applications.id }).from(applications).where(eq(applications.roundId, roundId));
    await tx.execute(sql`
      delete from users where email in (select email from guardians where application_id in ${children})
        and not exists (select from guardians join applications on applications.id = application_id
          where email = users.email and round_id <> ${roundId})
        and not exists (select from staff_members where email = users.email)`);
    for (const table of [
      guardians,
      invitations,
      notices,
      priorityOverrides,
      reviewRequests,
      siblingClaims,
      snapshotPriorities,
      whatIfs,
    ]) {
      await tx.delete(table).where(inArray(table.applicationId, children));
    }
    for (const table of [rosterEntries, imports]) await tx.delete(table).where(eq(table.roundId, roundId));
    const { count } = await tx
      .update(applications)
      .set({
        firstName: null,
        lastName: null,
        birthDate: null,
        identityKey: null,
        distinctAs: null,
        address: null,
        latitude: null,
        longitude: null,
        homeStatus: "missing",
        facts: [],
        siblingSchools: [],
        walkZoneSchools: [],
        currentSchool: null,
        claimedSchool: null,
        letterCodeHash: null,
      })
      .where(eq(applications.roundId, roundId));
    await tx
      .update(rounds)
      .set({ erasedAt: sql`now()` })
      .where(eq(rounds.id, roundId));
    await recordAudit(tx, actor, { action: "round.erased", roundId, details: { children: count } });
  });
}
