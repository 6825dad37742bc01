import "server-only";
import type { Queryable, Transaction } from "@/db/client";
import { countingList, sameList } from "@/lib/domain/applications/counting-list";
import { completeList } from "@/lib/domain/applications/edit";
import { rankingSave, type VersionedList } from "@/lib/domain/applications/family-forms";
import { receiptReference } from "@/lib/domain/applications/receipt";
import type { Actor } from "../access/actor";
import { noticeGuardians } from "../notices/enqueue-notices";
import { databaseTime } from "../platform/clock";
import { Refusal } from "../platform/errors";
import { requireWithinLimit } from "../platform/rate-limit";
import { schoolsOfGrade } from "../schools/load-schools";
import type { Application } from "./application";
import { getOwnChild, type OwnChild } from "./own-child";
import { asGuardian, whileEditable, withChild, type Admission, type Case } from "./with-child";

const LATE = { submitted: "lateSubmitted", saved: "lateSaved", none: "lateNone" } as const;

function requireInTime(own: OwnChild): void {
  if (!own.round.acceptsLists && !own.child.withdrawnAt && !own.child.late && own.round.state !== "cancelled")
    throw new Refusal(LATE[countingList(own.child, own.round.policy).source]);
  whileEditable(own, "guardian");
}

/** The names of the ranked schools. Refuses a list with a school that does not serve the child's grade. */
export async function rankedNames(from: Queryable, child: Application, ranking: string[]): Promise<string[]> {
  // PostgreSQL would fail on a NUL, which no id holds.
  const possible = ranking.filter((id) => !id.includes("\0"));
  const names = await schoolsOfGrade(from, child.roundId, child.grade, possible);
  if (!ranking.every((id) => names.has(id))) throw new Refusal("unknownSchool");
  return ranking.map((id) => names.get(id)!);
}

const versioned = (child: Application): VersionedList => ({ ranking: child.ranking, version: child.rankingVersion });

export async function readRanking(actor: Actor, applicationId: string): Promise<VersionedList> {
  const own = await getOwnChild(actor, applicationId);
  requireInTime(own);
  return versioned(own.child);
}

/** Returns the list as it is stored now. That is not the one given if someone else changed it since `version`. */
export function saveRanking(actor: Actor, applicationId: string, given: unknown): Promise<VersionedList> {
  async function save(tx: Transaction, { child, edit }: Case): Promise<VersionedList> {
    const { ranking, version } = rankingSave.parse(given);
    if (version !== child.rankingVersion || sameList(ranking, child.ranking)) return versioned(child);
    await rankedNames(tx, child, ranking);
    await edit({ list: { ranking } });
    return { ranking, version: version + 1 };
  }
  return withChild(asGuardian(actor, applicationId), requireInTime, save);
}

export function appendSchool(actor: Actor, applicationId: string, schoolId: string): Promise<void> {
  async function append(tx: Transaction, { child, edit }: Case): Promise<void> {
    if (child.ranking.includes(schoolId)) return;
    await rankedNames(tx, child, [schoolId]);
    await edit({ list: { ranking: [...child.ranking, schoolId] } });
  }
  return withChild(asGuardian(actor, applicationId), requireInTime, append);
}

/** Submits the saved list, provided that it is still the `version` that the guardian checked. */
export async function submitRanking(
  actor: Actor,
  applicationId: string,
  version: number,
  locale: string,
): Promise<void> {
  const isRepeat = (child: Application): boolean =>
    !child.late &&
    version === child.rankingVersion &&
    child.submittedVia === "family" &&
    sameList(child.ranking, child.submittedRanking) &&
    !child.withdrawnAt;

  async function submit(tx: Transaction, { child, round, edit, record }: Case): Promise<void> {
    if (isRepeat(child)) return;
    const { ranking } = child;
    if (version !== child.rankingVersion) throw new Refusal("listChanged");
    if (ranking.length === 0) throw new Refusal("emptyList");

    const schools = await rankedNames(tx, child, ranking);
    const submittedAt = await databaseTime(tx);
    await edit({ list: completeList(ranking, "family", submittedAt) });
    const reference = receiptReference(child.id, ranking);
    await record({ action: "application.submitted", details: { reference, ranking } });
    const times = { submittedAt: submittedAt.toISOString(), deadline: round.closesAt.toISOString() };
    await noticeGuardians(
      tx,
      child.id,
      child.late ? { kind: "lateReceipt", locale } : { kind: "receipt", reference, schools, locale, ...times },
    );
  }

  await requireWithinLimit("submission", actor.email);
  const admit: Admission = (own) => {
    if (!isRepeat(own.child)) requireInTime(own);
  };
  await withChild(asGuardian(actor, applicationId), admit, submit);
}
