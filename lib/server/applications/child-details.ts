import "server-only";
import { and, eq, isNull, sql, type SQL } from "drizzle-orm";
import { one, type Transaction } from "@/db/client";
import { applications, schoolGrades } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { takesChildren } from "@/lib/domain/applications/child-progress";
import { UNSUBMITTED } from "@/lib/domain/applications/edit";
import { childForm, type ChildValues } from "@/lib/domain/applications/family-forms";
import { identityKey } from "@/lib/domain/platform/match-keys";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { NotFound, Refusal } from "../platform/errors";
import { requireWithinLimit } from "../platform/rate-limit";
import { newStudentId } from "../platform/readable-codes";
import type { Round } from "../rounds/round";
import { shareRound, withPublishedRound } from "../rounds/share-round";
import { schoolsOfGrade } from "../schools/load-schools";
import type { Application } from "./application";
import { listOwnChildren } from "./own-child";
import { storeApplications } from "./store-applications";
import { actingAs, asGuardian, whileEditable, withChild, type OnBehalf } from "./with-child";

type Details = Pick<Application, "firstName" | "lastName" | "birthDate" | "grade" | "claimedSchool"> & {
  identityKey: string;
};

async function readDetails(actor: Actor, values: ChildValues): Promise<Details> {
  const { claimedSchool, ...details } = childForm.parse(values);
  if (new Date(details.birthDate) > new Date()) throw new Refusal("birthDate", "birthDate");
  if (claimedSchool) await requireWithinLimit("rosterCheck", actor.email);
  return { ...details, claimedSchool: claimedSchool || null, identityKey: identityKey(details)! };
}

async function requireGrade(tx: Transaction, roundId: number, grade: string): Promise<void> {
  const offered = await tx.$count(schoolGrades, and(eq(schoolGrades.roundId, roundId), eq(schoolGrades.grade, grade)));
  if (offered === 0) throw new Refusal("grade", "grade");
}

/** Before the lottery a withdrawn application can be restored. After it, a late one is the only way back. */
const sameChild = (round: Round, details: Details): SQL | undefined =>
  and(
    eq(applications.roundId, round.id),
    eq(applications.identityKey, details.identityKey),
    round.state === "published" ? isNull(applications.withdrawnAt) : undefined,
  );

async function checkDetails(
  tx: Transaction,
  actor: Actor,
  round: Round,
  details: Details,
  applicationId?: string,
): Promise<void> {
  await requireGrade(tx, round.id, details.grade);
  // A second application would be a second lottery ticket. One from another account goes to staff's queue instead,
  // as a refusal would tell a stranger that this child has applied.
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('fairseat household'), hashtext(${actor.email}))`);
  const same = await listOwnChildren(actor, sameChild(round, details), tx);
  if (same.some(({ child }) => child.id !== applicationId)) throw new Refusal("duplicateChild");
}

async function startApplication(
  tx: Transaction,
  who: Omit<OnBehalf, "applicationId">,
  round: Round,
  { grade, ...name }: Details,
): Promise<string> {
  const byFamily = who.as === "guardian";
  const application = {
    studentId: newStudentId(),
    edit: { name, list: { grade } },
    guardianEmail: byFamily ? who.actor.email : null,
  };
  const applicationId = one(await storeApplications(tx, round.id, byFamily ? "family" : "paper", [application]));
  const action = round.acceptsLists ? "application.started" : "application.started_late";
  await recordAudit(tx, actingAs(who), { action, roundId: round.id, applicationId });
  return applicationId;
}

/** Once results are out this is a late application: it has no ticket, and joins waiting lists at their end. */
export async function addChild(actor: Actor, roundId: number, values: ChildValues): Promise<string> {
  const details = await readDetails(actor, values);
  await requireWithinLimit("newChild", actor.email);
  return shareRound(roundId, async (tx, round) => {
    if (round.state === "draft") throw new NotFound();
    if (!takesChildren(round)) throw new Refusal("closed");
    await checkDetails(tx, actor, round, details);
    return startApplication(tx, { actor, as: "guardian" }, round, details);
  });
}

/** A late application that staff take on paper. A guardian finds it by the code on a letter. */
export async function enterLateChild(actor: Actor, roundId: number, values: ChildValues): Promise<string> {
  authorize(actor, "casework", onRound(roundId));
  const details = await readDetails(actor, { ...values, claimedSchool: "" });
  return withPublishedRound(roundId, async (tx, round) => {
    await requireGrade(tx, roundId, details.grade);
    if (await tx.$count(applications, sameChild(round, details))) throw new Refusal("duplicateChild");
    return startApplication(tx, { actor, as: "staff" }, round, details);
  });
}

export async function correctDetails(actor: Actor, applicationId: string, values: ChildValues): Promise<void> {
  const details = await readDetails(actor, values);
  await withChild(asGuardian(actor, applicationId), whileEditable, async (tx, { child, round, edit, record }) => {
    await checkDetails(tx, actor, round, details, child.id);
    const newGrade = details.grade !== child.grade;
    if (newGrade && child.submittedRanking && child.source !== "family") throw new Refusal("gradeFixed", "grade");

    const stillOffered = newGrade ? await schoolsOfGrade(tx, round.id, details.grade) : null;
    const { grade, ...name } = details;
    await edit({
      name,
      twins: newGrade || details.birthDate !== child.birthDate ? { ticketGroup: null } : {},
      ...(stillOffered && {
        list: { grade, ranking: child.ranking.filter((id) => stillOffered.has(id)), ...UNSUBMITTED },
      }),
    });
    await record({ action: "application.corrected", details: { grade } });
  });
}
