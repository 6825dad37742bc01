import "server-only";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { publications, runs, snapshots } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { type Bundle, type BundleRun, bundlePieces } from "@/lib/files/bundle/bundle";
import { formatOneChanges, needsNoMore } from "@/lib/files/bundle/format-one";
import type { LotteryRecord } from "@/lib/server/lottery/lottery-record";
import { getRound } from "@/lib/server/rounds/round";
import { loadLiveSeats, loadYearChanges } from "@/lib/server/seats/seat-changes";
import { type Actor, authorize } from "../access/actor";
import { lotteryRecord } from "../lottery/lottery-record";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import { loadPlacements } from "../results/load-placements";
import type { Round } from "../rounds/round";
import { originsOf } from "../seats/shares";
import { getYear } from "../years/year";
import { readSnapshotBody } from "../lottery/snapshot-body";

/** Every run of the round with its snapshot, for `fairseat verify`. There is none before the match. */
async function loadRuns(tx: Transaction, roundId: number): Promise<(BundleRun & { runId: number })[]> {
  const stored = await tx
    .select({ runId: runs.id, reason: snapshots.reason, snapshotHash: snapshots.hash, snapshotId: snapshots.id })
    .from(runs)
    .innerJoin(snapshots, eq(snapshots.id, runs.snapshotId))
    .where(eq(runs.roundId, roundId))
    .orderBy(runs.id);
  const loaded = [];
  for (const { snapshotId, ...run } of stored)
    loaded.push({
      ...run,
      snapshot: await readSnapshotBody(tx, snapshotId),
      placements: await loadPlacements(tx, run.runId),
    });
  return loaded;
}

async function readBundleOf(
  tx: Transaction,
  roundId: number,
  { committed, frozen, drawn }: LotteryRecord,
): Promise<Bundle> {
  const round = await getRound(roundId, tx);
  const bundleRuns = await loadRuns(tx, roundId);
  found(bundleRuns[0]);
  const { secret, publicValue, seed, signature } = found(drawn);
  const { hash: snapshotHash, at: frozenAt } = found(frozen);
  const [publication] = await tx.select().from(publications).where(eq(publications.roundId, roundId));
  const { name, automatic } = await getYear(round.yearId, tx);
  const year = {
    ...{ name, automatic, round: roundId },
    freeSeats: await originsOf(tx, round),
    changes: await loadYearChanges(tx, round.yearId),
    seats: await loadLiveSeats(tx, round.yearId),
  };
  const ownChanges = formatOneChanges(year, bundleRuns);
  const beacon = signature === null ? undefined : { signature, frozenAt: frozenAt.toISOString() };
  return {
    round: round.name,
    lottery: {
      commitment: found(committed).commitment,
      secret,
      publicSource: round.publicSource,
      publicValue,
      seed,
      beacon,
    },
    snapshotHash,
    runs: bundleRuns,
    afterPublishing: publication && {
      run: 1 + bundleRuns.findIndex(({ runId }) => runId === publication.runId),
      changes: ownChanges ?? [],
    },
    ...(!(ownChanges && needsNoMore(year, bundleRuns)) && {
      year,
      repairs: bundleRuns.slice(1).map((run) => run.snapshotHash),
    }),
  };
}

/** Every run of the round with its snapshot, and its year's book, for `fairseat verify`. There is none before the match. */
export async function exportBundle(actor: Actor, { id: roundId }: Round): Promise<Iterable<string>> {
  authorize(actor, "oversee", onRound(roundId));
  const record = await lotteryRecord(roundId);
  // Seats keep moving meanwhile, and the bundle must show one moment.
  const bundle = await db().transaction((tx) => readBundleOf(tx, roundId, record), {
    isolationLevel: "repeatable read",
  });
  await recordAudit(db(), actor, { action: "bundle.exported", roundId, details: { runs: bundle.runs.length } });
  return bundlePieces(bundle);
}
