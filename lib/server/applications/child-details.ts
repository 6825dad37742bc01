import "server-only";
import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications, children, schoolGrades } from "@/db/schema";
import { UNSUBMITTED } from "@/lib/domain/applications/edit";
import { childForm, type ChildValues } from "@/lib/domain/applications/family-forms";
import { differences, type Identity } from "@/lib/domain/households/same-child";
import { identityKey } from "@/lib/domain/platform/match-keys";
import { isUsualAge } from "@/lib/domain/years/grade-ages";
import { getYear } from "@/lib/server/years/year";
import type { Actor } from "../access/actor";
import { Refusal } from "../platform/errors";
import { requireWithinLimit } from "../platform/rate-limit";
import type { Round } from "../rounds/round";
import { schoolsOfGrade } from "../schools/load-schools";
import { type Application, isInBook } from "./application";
import { type KnownChild, knownChildren } from "./known-children";
import { guardedBy } from "./own-child";
import { asGuardian, whileEditable, withChild } from "./with-child";

type Details = Pick<Application, "firstName" | "lastName" | "birthDate" | "grade" | "claimedSchool"> & {
  identityKey: string;
};

export async function readDetails(actor: Actor, values: ChildValues): Promise<Details> {
  const { claimedSchool, firstName, lastName, birthDate, grade } = childForm.parse(values);
  const details = { firstName, lastName, birthDate, grade };
  if (new Date(details.birthDate) > new Date()) throw new Refusal("birthDate", "birthDate");
  if (claimedSchool) await requireWithinLimit("rosterCheck", actor.email);
  return { ...details, claimedSchool: claimedSchool || null, identityKey: identityKey(details)! };
}

export async function requireUsualAge(
  tx: Transaction,
  { yearId }: Round,
  { birthDate, grade, gradeConfirmed }: ChildValues,
): Promise<void> {
  if (!gradeConfirmed && isUsualAge(birthDate, grade, (await getYear(yearId, tx)).ageCutoff) === false)
    throw new Refusal("gradeAge", "gradeConfirmed");
}

export async function requireGrade(tx: Transaction, roundId: number, grade: string): Promise<void> {
  const offered = await tx.$count(schoolGrades, and(eq(schoolGrades.roundId, roundId), eq(schoolGrades.grade, grade)));
  if (offered === 0) throw new Refusal("grade", "grade");
}

/** The guardian's own children with this name and birth date. It holds her account, so that two tabs cannot both find none. */
export async function ownNamesakes(
  tx: Transaction,
  actor: Actor,
  { yearId }: Round,
  key: string,
): Promise<KnownChild[]> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('fairseat household'), hashtext(${actor.email}))`);
  return knownChildren(tx, yearId, and(guardedBy(actor), eq(children.identityKey, key)));
}

export async function correctDetails(actor: Actor, applicationId: string, values: ChildValues): Promise<void> {
  const details = await readDetails(actor, values);
  await withChild(asGuardian(actor, applicationId), whileEditable, async (tx, { child, round, edit, record }) => {
    await requireGrade(tx, round.id, details.grade);
    if (details.grade !== child.grade || details.birthDate !== child.birthDate)
      await requireUsualAge(tx, round, values);
    const namesakes = await ownNamesakes(tx, actor, round, details.identityKey);
    if (details.identityKey !== child.identityKey && namesakes.some(({ childId }) => childId !== child.childId))
      throw new Refusal("duplicateChild");
    await requireSameChild(tx, child, details);
    const newGrade = details.grade !== child.grade;
    if (newGrade && ((child.submittedRanking && child.source !== "family") || (await isInBook(tx, child))))
      throw new Refusal("gradeFixed", "grade");

    const stillOffered = newGrade ? await schoolsOfGrade(tx, round.id, details.grade) : null;
    const { grade, ...name } = details;
    await edit({
      name,

      ...(stillOffered && {
        list: { grade, ranking: child.ranking.filter((id) => stillOffered.has(id)), ...UNSUBMITTED },
      }),
    });
    await record({ action: "application.corrected", details: { grade } });
  });
}

/** A seat or a ticket belongs to one child, so while she is in a lottery or its year only the office can rename her. */
export async function requireSameChild(tx: Transaction, child: Application, given: Identity): Promise<void> {
  if (differences(child, given).length === 0) return;
  const inPlay = sql`round_id in (select id from rounds where state in ('frozen', 'drawn', 'matched', 'published'))
    and (not late or list_entered_at is not null)`;
  if (await tx.$count(applications, and(eq(applications.childId, child.childId), inPlay)))
    throw new Refusal("nameFixed");
}
