import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { one, type Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import { takesChildren } from "@/lib/domain/applications/child-progress";
import type { Edit } from "@/lib/domain/applications/edit";
import type { ChildValues } from "@/lib/domain/applications/family-forms";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import type { Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { found, Refusal } from "../platform/errors";
import { requireWithinLimit } from "../platform/rate-limit";
import { newStudentId } from "../platform/readable-codes";
import { getPublicRound } from "../rounds/public-rounds";
import type { Round } from "../rounds/round";
import { shareRound, withPublishedRound } from "../rounds/share-round";
import { type Application, selectApplications, updateChild } from "./application";
import { ownNamesakes, readDetails, requireGrade, requireSameChild, requireUsualAge } from "./child-details";
import { type KnownChild, knownChildren } from "./known-children";
import { liveLateBeside, roundForLate } from "./late-round";
import { getOwnChild } from "./own-child";
import { storeApplications } from "./store-applications";
import { actingAs, type OnBehalf, reachChild } from "./with-child";

/** A child has one application in a round's lottery, withdrawn or not, and one late application in a year at a time. */
export async function rivalApplication(
  tx: Transaction,
  round: Round,
  childId: string,
): Promise<Application | undefined> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('fairseat child'), hashtext(${childId}))`);
  const rival = isUnfrozen(round.state) ? eq(applications.roundId, round.id) : liveLateBeside(round.id);
  return (await selectApplications(tx).where(and(eq(applications.childId, childId), rival)))[0];
}

async function start(
  tx: Transaction,
  who: Omit<OnBehalf, "applicationId">,
  round: Round,
  edit: Edit,
  known?: KnownChild,
): Promise<string> {
  const byFamily = who.as !== "staff";
  const application = {
    studentId: known?.childStudentId ?? newStudentId(),
    edit,
    known,
    guardianEmail: byFamily ? who.actor.email : null,
  };
  const applicationId = one(await storeApplications(tx, round, byFamily ? "family" : "paper", [application]));
  const action = round.acceptsLists ? "application.started" : "application.started_late";
  await recordAudit(tx, actingAs(who), { action, roundId: round.id, applicationId });
  return applicationId;
}

/**
 * Starts an application for a new child, or for one of the guardian's own: she of `earlierId`, or else her namesake. A
 * namesake in another account goes to staff's queue, as a refusal would tell a stranger that this child has applied.
 * Once the round's results are out it is a late application to the round's year.
 */
export async function addChild(
  actor: Actor,
  roundId: number,
  values: ChildValues,
  earlierId?: string,
): Promise<string> {
  const { grade, ...name } = await readDetails(actor, values);
  const earlier = earlierId ? (await getOwnChild(actor, earlierId)).child : null;
  await requireWithinLimit("newChild", actor.email);
  const asked = await getPublicRound(roundId);
  const lateRoundId = asked.state === "published" ? await roundForLate(asked.yearId, grade) : undefined;

  return shareRound(lateRoundId ?? asked.id, async (tx, round) => {
    if (!takesChildren(round)) throw new Refusal("closed");
    await requireGrade(tx, round.id, grade);
    await requireUsualAge(tx, round, values);
    const namesakes = await ownNamesakes(tx, actor, round, name.identityKey);
    const chosen = earlier ? await knownChildren(tx, round.yearId, eq(applications.childId, earlier.childId)) : [];
    // A second application would be a second lottery ticket.
    for (const childId of new Set([...chosen, ...namesakes].map((each) => each.childId)))
      if (await rivalApplication(tx, round, childId)) throw new Refusal("duplicateChild");
    if (chosen[0]) await requireSameChild(tx, chosen[0], name);
    return start(tx, { actor, as: "guardian" }, round, { name, list: { grade } }, chosen[0] ?? namesakes[0]);
  });
}

/** For a child of the year who wants other schools: her late application, which is started with her answers if she has none. */
export async function askForOtherSchools(who: OnBehalf): Promise<string> {
  const { child, round: own } = await reachChild(who);
  return withPublishedRound((await roundForLate(own.yearId, child.grade)) ?? own.id, async (tx, round) => {
    const begun = await rivalApplication(tx, round, child.childId);
    if (begun) return begun.id;
    const [known] = await knownChildren(tx, round.yearId, eq(applications.childId, child.childId));
    const id = await start(tx, who, round, { list: { grade: child.grade } }, found(known));
    await updateChild(tx, { id }, { siblingsAnswered: true });
    return id;
  });
}
