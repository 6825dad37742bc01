import "server-only";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { runs, snapshots } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { writeBundle, type BundleRun } from "@/lib/files/bundle/bundle";
import { authorize, type Actor } from "../access/actor";
import { lotteryRecord } from "../lottery/lottery-record";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import { currentRunId } from "../results/current-run";
import { loadPlacements } from "../results/load-placements";
import type { Round } from "../rounds/round";
import { loadSeatChanges } from "../seats/seat-changes";

/** Every run of the round with its snapshot, for `fairseat verify`. There is none before the match. */
export async function exportBundle(actor: Actor, round: Round): Promise<string> {
  authorize(actor, "oversee", onRound(round.id));
  // Read first, so that every repair which these changes rest on is among the runs.
  const changes = await loadSeatChanges(round.id);
  const stored = await db()
    .select({ runId: runs.id, reason: snapshots.reason, hash: snapshots.hash, body: snapshots.body })
    .from(runs)
    .innerJoin(snapshots, eq(snapshots.id, runs.snapshotId))
    .where(eq(runs.roundId, round.id))
    .orderBy(runs.id);
  found(stored[0]);
  const { committed, frozen, drawn } = await lotteryRecord(round.id);
  const { secret, publicValue, seed } = found(drawn);

  const bundleRuns: BundleRun[] = [];
  for (const { runId, reason, hash, body } of stored) {
    const snapshot = JSON.parse(body) as Snapshot;
    bundleRuns.push({ reason, snapshotHash: hash, snapshot, placements: await loadPlacements(db(), runId) });
  }
  const current = await currentRunId(round.id);
  const afterPublishing = hasReached(round.state, "published")
    ? { run: 1 + stored.findIndex(({ runId }) => runId === current), changes }
    : undefined;
  await recordAudit(db(), actor, { action: "bundle.exported", roundId: round.id, details: { runs: stored.length } });
  return writeBundle({
    round: round.name,
    lottery: { commitment: found(committed).commitment, secret, publicSource: round.publicSource, publicValue, seed },
    snapshotHash: found(frozen).hash,
    runs: bundleRuns,
    afterPublishing,
  });
}
