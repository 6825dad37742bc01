import "server-only";
import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { roundJobs } from "@/db/schema";
import type { FreezeOptions } from "@/lib/domain/rounds/round-forms";
import type { Actor } from "../access/actor";
import { defineJob } from "../platform/jobs";

type Row = typeof roundJobs.$inferSelect;
export type RoundJobKind = Row["kind"];
export type RoundJob = Row & {
  /** False while it waits for a set time. */
  isDue: boolean;
};

export const stepJob = defineJob<{ id: number }>("runRoundJob", { priority: -1 });

export const jobOf = (roundId: number, kind: RoundJobKind): ReturnType<typeof and> =>
  and(eq(roundJobs.roundId, roundId), eq(roundJobs.kind, kind));

/** The step that is waiting, running or has failed. A step that succeeded leaves none. */
export async function findRoundJob(
  roundId: number,
  kind: RoundJobKind,
  from: Queryable = db(),
): Promise<RoundJob | undefined> {
  const [job] = await from
    .select({ ...getTableColumns(roundJobs), isDue: sql<boolean>`${roundJobs.runAt} <= clock_timestamp()` })
    .from(roundJobs)
    .where(jobOf(roundId, kind));
  return job;
}

/** Queues the step in place of one that failed. Returns false, and changes nothing, if it is under way already. */
export async function queueRoundJob(
  tx: Transaction,
  actor: Pick<Actor, "email" | "userId">,
  job: Pick<Row, "roundId" | "kind"> & { runAt?: Date; publicValue?: string; options?: FreezeOptions },
): Promise<boolean> {
  await tx.delete(roundJobs).where(and(jobOf(job.roundId, job.kind), eq(roundJobs.status, "failed")));
  const [queued] = await tx
    .insert(roundJobs)
    .values({ ...job, requestedBy: actor.email, userId: actor.userId })
    .onConflictDoNothing()
    .returning({ id: roundJobs.id });
  if (queued) await stepJob.enqueue(tx, queued, { runAt: job.runAt });
  return queued !== undefined;
}
