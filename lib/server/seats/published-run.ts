import "server-only";
import { eq } from "drizzle-orm";
import { one, type Queryable } from "@/db/client";
import { publications, runs } from "@/db/schema";
import type { Run } from "@/lib/domain/seats/run-waits";
import { loadPlacements } from "@/lib/server/results/load-placements";
import { readSnapshotBody } from "../lottery/snapshot-body";

export async function publishedRun(from: Queryable, roundId: number): Promise<Run> {
  const { runId, snapshotId } = one(
    await from
      .select({ runId: runs.id, snapshotId: runs.snapshotId })
      .from(publications)
      .innerJoin(runs, eq(runs.id, publications.runId))
      .where(eq(publications.roundId, roundId)),
  );
  return { snapshot: await readSnapshotBody(from, snapshotId), placements: await loadPlacements(from, runId) };
}
