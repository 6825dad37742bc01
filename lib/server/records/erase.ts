import "server-only";
import { and, eq, inArray, isNull, or, sql, type SQL } from "drizzle-orm";
import { amongIds } from "@/db/bulk";
import { db, type Transaction } from "@/db/client";
import {
  answers,
  applications,
  children,
  guardians,
  imports,
  invitations,
  letters,
  notices,
  pastDemands,
  priorityOverrides,
  proofs,
  reviewRequests,
  rosterEntries,
  siblingClaims,
  snapshotPriorities,
  whatIfs,
  years,
} from "@/db/schema";
import { onChild, onYear } from "@/lib/domain/access/access-rules";
import { homeAt } from "@/lib/domain/households/home";
import { InputError } from "@/lib/domain/platform/input-error";
import { reasonOnlyForm } from "@/lib/domain/platform/office-fields";
import { type Preview, previewOf } from "@/lib/domain/platform/preview";
import { isOver } from "@/lib/domain/rounds/round-states";
import { type Actor, authorize } from "../access/actor";
import { findChild } from "../applications/application";
import { type KnownChild, knownChildren } from "../applications/known-children";
import { recordAudit } from "../platform/audit";
import { asSerial } from "../platform/errors";
import { previewOrApply } from "../platform/preview";
import { lockWholeYears } from "../rounds/round";
import { getYear } from "../years/year";

// Both erase who children and guardians are and where they live. What a bundle needs stays.

async function eraseApplications(tx: Transaction, which: SQL): Promise<number> {
  const ids = tx.select({ id: applications.id }).from(applications).where(which);
  for (const table of [
    answers,
    proofs,
    letters,
    notices,
    priorityOverrides,
    reviewRequests,
    siblingClaims,
    snapshotPriorities,
    whatIfs,
  ])
    await tx.delete(table).where(inArray(table.applicationId, ids));
  const { count } = await tx
    .update(applications)
    .set({
      ...{
        ...homeAt(null, null),
        erased: true,
        facts: [],
        siblingSchools: [],
        walkZoneSchools: [],
        letterCodeHash: null,
      },
      ...{
        currentSchool: null,
        claimedSchool: null,
        situation: null,
        situationHelped: false,
        rosterSchool: null,
        rosterSiblings: [],
      },
    })
    .where(which);

  // A child who has applied in another year keeps her record for that one.
  const gone = sql`(select child_id from applications where ${which} except select child_id from applications where not erased)`;
  await tx.execute(sql`
    delete from users where email in (select email from guardians where child_id in ${gone})
      and not exists (select from guardians where email = users.email and child_id not in ${gone})
      and not exists (select from staff_members where email = users.email)`);
  for (const table of [guardians, invitations]) await tx.delete(table).where(sql`child_id in ${gone}`);
  const nameless = { firstName: null, lastName: null, birthDate: null, identityKey: null };
  await tx
    .update(rosterEntries)
    .set(nameless)
    .where(and(eq(rosterEntries.fromSeat, true), sql`child_id in ${gone}`));
  await tx
    .update(children)
    .set({ ...nameless, distinctAs: null, home: null })
    .where(sql`id in ${gone}`);
  await tx.execute(sql`
    update households set home = null where id in (select household_id from children where id in ${gone})
      and not exists (select from children join applications on child_id = children.id
        where household_id = households.id and not erased and children.home is null)`);
  return count;
}

export async function eraseYear(actor: Actor, yearId: number): Promise<void> {
  authorize(actor, "manage", onYear(yearId));
  await db().transaction(async (tx) => {
    const roundIds = (await lockWholeYears(tx, [asSerial(yearId)])).map(({ id }) => id);
    if (!(await getYear(yearId, tx)).closedAt)
      throw new InputError("Personal details can be erased only once the year is closed and its rounds are finished.");
    for (const table of [rosterEntries, imports, pastDemands])
      await tx.delete(table).where(inArray(table.roundId, roundIds));
    const erased = await eraseApplications(tx, inArray(applications.roundId, roundIds));
    await tx
      .update(years)
      .set({ erasedAt: sql`now()` })
      .where(eq(years.id, yearId));
    await recordAudit(tx, actor, { action: "year.erased", details: { yearId, children: erased } });
  });
}

/** Erases every child of one household from every year. It takes no seat away, so none of them may still be in an open one. */
export async function eraseHousehold(
  actor: Actor,
  applicationId: string,
  values: { reason: string },
  confirmed: boolean,
): Promise<Preview> {
  authorize(actor, "manage", onChild(applicationId));
  const { reason } = reasonOnlyForm.parse(values);
  return previewOrApply(confirmed, async (tx) => {
    const { householdId } = await findChild(applicationId, tx);
    const read = (): Promise<KnownChild[]> => knownChildren(tx, 0, eq(children.householdId, householdId));
    const allRounds = await lockWholeYears(
      tx,
      (await read()).map(({ yearId }) => yearId),
    );
    const theirs = await read();
    if (theirs.length === 0) throw new InputError("This household is erased already.");
    for (const { roundId, studentId, withdrawnAt } of theirs) {
      const { name, state } = allRounds.find(({ id }) => id === roundId)!;
      if (!withdrawnAt && !isOver(state))
        throw new InputError(
          `Student ${studentId} still has an application in “${name}”. Withdraw it first, which gives up any seat.`,
        );
    }
    const ids = theirs.map(({ childId }) => childId);
    const keys = theirs.flatMap(({ identityKey }) => identityKey ?? []);
    const anonymous = and(
      isNull(rosterEntries.identityKey),
      inArray(
        sql`(${rosterEntries.roundId} || ' ' || ${rosterEntries.studentId})`,
        theirs.map(({ roundId, studentId }) => `${roundId} ${studentId}`),
      ),
    );
    await tx
      .delete(rosterEntries)
      .where(or(amongIds(rosterEntries.childId, ids), inArray(rosterEntries.identityKey, keys), anonymous));
    await eraseApplications(tx, amongIds(applications.childId, ids));
    const studentIds = [...new Set(theirs.map(({ childStudentId }) => childStudentId))];
    await recordAudit(tx, actor, { action: "household.erased", reason, details: { children: studentIds.length } });
    return previewOf(
      [
        "These children’s names, birth dates, homes, guardians, claims and notices are erased from every year, and so is an account that has no other child.",
        "Student IDs, lists, tiers, types and seats stay, so the audit bundles still verify.",
        "The family can no longer be reached, so it is not told. It cannot be undone, and it does not reach into backups.",
      ],
      studentIds,
    );
  });
}
