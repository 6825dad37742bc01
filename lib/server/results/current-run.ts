import "server-only";
import { and, desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { placements, publications, runs } from "@/db/schema";

/** The run that families see, or before publishing the one that they would. For those who may oversee only. */
export async function currentRunId(roundId: number): Promise<number | undefined> {
  const [run] = await db()
    .select({ id: runs.id })
    .from(runs)
    .leftJoin(publications, eq(publications.runId, runs.id))
    .where(eq(runs.roundId, roundId))
    .orderBy(sql`${publications.runId} is null`, desc(runs.id))
    .limit(1);
  return run?.id;
}

/** For an application that was lost until after `runId`: the run of the repair that first had her. */
export async function firstRunWith(
  applicationId: string,
  runId: number,
): Promise<{ id: number; snapshotId: number } | undefined> {
  const later = sql`${runs.id} > ${runId} and ${runs.roundId} = (select round_id from applications where id = ${applicationId} and lost)`;
  const [run] = await db()
    .select({ id: runs.id, snapshotId: runs.snapshotId })
    .from(runs)
    .innerJoin(placements, and(eq(placements.runId, runs.id), eq(placements.applicationId, applicationId)))
    .where(later)
    .orderBy(runs.id)
    .limit(1);
  return run;
}
