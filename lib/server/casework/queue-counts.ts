import "server-only";
import { sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { onRound } from "@/lib/domain/access/access-rules";
import { NEEDS_HELP, waitsForStaff } from "@/lib/server/applications/conditions";
import { getRound, type Round } from "@/lib/server/rounds/round";
import { type Actor, authorize } from "../access/actor";
import { duplicateKeys, HOME_WAITS, liveIn } from "../applications/conditions";

export const QUEUES = ["situations", "answers", "siblings", "addresses", "reviews", "duplicates"] as const;
export type Queue = (typeof QUEUES)[number];

/** These two are out of sight until a family or a question needs them. */
export const shownQueues = (counts: Record<Queue, number>, { policy }: Round): Queue[] =>
  QUEUES.filter((queue) =>
    queue === "situations"
      ? counts[queue] > 0
      : queue !== "answers" || policy.questions?.some(({ check }) => check !== "none"),
  );

export async function queueCounts(actor: Actor, roundId: number): Promise<Record<Queue, number>> {
  authorize(actor, "read", onRound(roundId));
  const ofLiveChild = sql`join applications on applications.id = application_id where ${liveIn(roundId)}`;
  return one(
    await db().execute<Record<Queue, number>>(sql`select
      (select count(*)::int from applications where ${liveIn(roundId)} and ${NEEDS_HELP}) as situations,
    (select count(*)::int from answers ${ofLiveChild} and ${waitsForStaff((await getRound(roundId)).policy)}) as answers,
    (select count(*)::int from sibling_claims ${ofLiveChild} and status = 'waiting') as siblings,
      (select count(*)::int from applications where ${liveIn(roundId)} and ${HOME_WAITS}) as addresses,
      (select count(*)::int from review_requests ${ofLiveChild} and answered_at is null) as reviews,
      (select count(*)::int from (${duplicateKeys(roundId)}) keys) as duplicates`),
  );
}

export function countDuplicates(actor: Actor, roundId: number): Promise<number> {
  authorize(actor, "read", onRound(roundId));
  return db().$count(sql`(${duplicateKeys(roundId)}) keys`);
}
