import "server-only";
import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { answers, applications, children, reviewRequests, rosterEntries, siblingClaims } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { type AskedQuestion, listAnswers } from "@/lib/server/applications/answers";
import { NEEDS_HELP, waitsForStaff } from "@/lib/server/applications/conditions";
import { getRound } from "@/lib/server/rounds/round";
import { type Actor, authorize } from "../access/actor";
import { type Application, applicationColumns, ofChild, selectApplications } from "../applications/application";
import { duplicateKeys, HOME_WAITS, liveIn, PAGE_SIZE, roundsBeside } from "../applications/conditions";
import type { ReviewRequest } from "../applications/reviews";
import type { Pupil } from "../applications/roster";
import type { SiblingClaim } from "../applications/siblings";
import { recordAudit } from "../platform/audit";
import type { Queue } from "./queue-counts";

export interface QueuePage {
  actor: Actor;
  roundId: number;
  page: number;
}

async function viewQueue<Item>(
  { actor, roundId, page }: QueuePage,
  queue: Queue,
  load: (offset: number) => Promise<Item[]>,
): Promise<Item[]> {
  authorize(actor, "read", onRound(roundId));
  const items = await load((page - 1) * PAGE_SIZE);
  if (items.length > 0)
    await recordAudit(db(), actor, { action: "queue.viewed", roundId, details: { queue, items: items.length } });
  return items;
}

const LIKELY_PUPILS = 3;

/** With the pupils on the roster who share two of the claim's first name, last name and birth date. */
export function waitingClaims(
  view: QueuePage,
): Promise<{ child: Application; claim: SiblingClaim; likely: Pupil[] }[]> {
  return viewQueue(view, "siblings", async (offset) => {
    const rows = await db()
      .select({ child: applicationColumns, claim: siblingClaims })
      .from(siblingClaims)
      .innerJoin(applications, eq(applications.id, siblingClaims.applicationId))
      .innerJoin(children, ofChild)
      .where(and(liveIn(view.roundId), eq(siblingClaims.status, "waiting")))
      .orderBy(siblingClaims.createdAt, siblingClaims.id)
      .limit(PAGE_SIZE)
      .offset(offset);
    const lastNames = rows.map(({ claim }) => claim.lastName.toLowerCase());
    const birthDates = rows.map(({ claim }) => claim.birthDate);
    const near = sql`(${inArray(sql`lower(${rosterEntries.lastName})`, lastNames)} or ${inArray(rosterEntries.birthDate, birthDates)})`;
    const pupils = await db()
      .select()
      .from(rosterEntries)
      .where(and(eq(rosterEntries.roundId, view.roundId), near));
    const resembles = (claim: SiblingClaim) => (pupil: Pupil) =>
      (["firstName", "lastName", "birthDate"] as const).filter(
        (key) => claim[key].toLowerCase() === pupil[key]?.toLowerCase(),
      ).length >= 2;
    return rows.map((row) => ({ ...row, likely: pupils.filter(resembles(row.claim)).slice(0, LIKELY_PUPILS) }));
  });
}

export function waitingHomes(view: QueuePage): Promise<Application[]> {
  return viewQueue(view, "addresses", (offset) =>
    selectApplications()
      .where(and(liveIn(view.roundId), HOME_WAITS))
      .orderBy(applications.sequence)
      .limit(PAGE_SIZE)
      .offset(offset),
  );
}

export function waitingReviews(view: QueuePage): Promise<{ child: Application; request: ReviewRequest }[]> {
  return viewQueue(view, "reviews", (offset) =>
    db()
      .select({ child: applicationColumns, request: reviewRequests })
      .from(reviewRequests)
      .innerJoin(applications, eq(applications.id, reviewRequests.applicationId))
      .innerJoin(children, ofChild)
      .where(and(liveIn(view.roundId), isNull(reviewRequests.answeredAt)))
      .orderBy(reviewRequests.createdAt, reviewRequests.id)
      .limit(PAGE_SIZE)
      .offset(offset),
  );
}

/** Each item is the applications of the round's year that share a name and birth date. */
export function likelyDuplicates(view: QueuePage): Promise<Application[][]> {
  return viewQueue(view, "duplicates", async (offset) => {
    const onPage = sql`identity_key in (${duplicateKeys(view.roundId)} order by min(sequence) limit ${PAGE_SIZE} offset ${offset})`;
    const children = await selectApplications()
      .where(and(sql`round_id in (${roundsBeside(view.roundId)})`, onPage))
      .orderBy(applications.sequence);
    const keys = new Set(children.map(({ identityKey }) => identityKey));
    return [...keys].map((key) => children.filter(({ identityKey }) => identityKey === key));
  });
}

export function familiesToHelp(view: QueuePage): Promise<Application[]> {
  return viewQueue(view, "situations", (offset) =>
    selectApplications()
      .where(and(liveIn(view.roundId), NEEDS_HELP))
      .orderBy(applications.sequence)
      .limit(PAGE_SIZE)
      .offset(offset),
  );
}

export function waitingAnswers(view: QueuePage): Promise<(AskedQuestion & { child: Application })[]> {
  return viewQueue(view, "answers", async (offset) => {
    const round = await getRound(view.roundId);
    const rows = await db()
      .select({ child: applicationColumns, questionId: answers.questionId })
      .from(answers)
      .innerJoin(applications, eq(applications.id, answers.applicationId))
      .innerJoin(children, ofChild)
      .where(and(liveIn(round.id), waitsForStaff(round.policy)))
      .orderBy(isNull(applications.situation), answers.createdAt, answers.questionId)
      .limit(PAGE_SIZE)
      .offset(offset);
    return Promise.all(
      rows.map(async ({ child, questionId }) => ({
        child,
        ...(await listAnswers({ child, round })).find(({ question }) => question.id === questionId)!,
      })),
    );
  });
}
