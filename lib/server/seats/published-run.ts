import "server-only";
import { eq } from "drizzle-orm";
import { one, type Queryable } from "@/db/client";
import { publications, runs, snapshots } from "@/db/schema";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import type { Run } from "@/lib/domain/seats/run-waits";
import { loadPlacements } from "@/lib/server/results/load-placements";

export async function publishedRun(from: Queryable, roundId: number): Promise<Run> {
  const { runId, body } = one(
    await from
      .select({ runId: runs.id, body: snapshots.body })
      .from(publications)
      .innerJoin(runs, eq(runs.id, publications.runId))
      .innerJoin(snapshots, eq(snapshots.id, runs.snapshotId))
      .where(eq(publications.roundId, roundId)),
  );
  return { snapshot: JSON.parse(body) as Snapshot, placements: await loadPlacements(from, runId) };
}
