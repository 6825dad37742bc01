import "server-only";
import { sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { onRound } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import { duplicateKeys, HOME_WAITS, liveIn } from "../applications/conditions";

export const QUEUES = ["siblings", "addresses", "reviews", "duplicates"] as const;
export type Queue = (typeof QUEUES)[number];

export async function queueCounts(actor: Actor, roundId: number): Promise<Record<Queue, number>> {
  authorize(actor, "read", onRound(roundId));
  const ofLiveChild = sql`join applications on applications.id = application_id where ${liveIn(roundId)}`;
  return one(
    await db().execute<Record<Queue, number>>(sql`select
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
