import "server-only";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { runs, snapshots } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { FORMAT_1_KINDS, type SeatChange } from "@/lib/domain/seats/seat-ledger";
import { writeBundle, type BundleRun } from "@/lib/files/bundle/bundle";
import { authorize, type Actor } from "../access/actor";
import { lotteryRecord } from "../lottery/lottery-record";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import { currentRunId } from "../results/current-run";
import { loadPlacements } from "../results/load-placements";
import type { Round } from "../rounds/round";
import { loadSeatChanges } from "../seats/seat-changes";
import { originsOf } from "../seats/shares";
import { getYear } from "../years/year";

/**
 * The changes since publishing, where format 1 can say all of it: the round has its year to itself, and no child outside its
 * frozen lottery has a type or a ticket. Such a bundle stays readable to programs written for that format.
 */
function asFormatOne(roundId: number, changes: SeatChange[], runs: BundleRun[]): SeatChange[] | null {
  const students = runs.at(-1)!.snapshot.markets.flatMap((market) => market.students);
  const since = changes.filter(({ kind, source }) => kind !== "opened" && !(kind === "held" && source === "match"));
  const typesOf = runs.map(
    ({ snapshot }) => new Map(snapshot.markets.flatMap((market) => market.students.map(({ id, type }) => [id, type]))),
  );
  const fromRuns = ({ kind, source, studentId = "", type }: SeatChange): boolean =>
    (kind !== "retyped" && !source) ||
    typesOf.some((types) => types.get(studentId) === type && (kind !== "retyped" || types.has(studentId)));
  const fits =
    changes.every(({ round }) => round === roundId) &&
    since.every((change) => FORMAT_1_KINDS.includes(change.kind) && fromRuns(change));
  if (!fits || students.some(({ lost }) => lost)) return null;
  return since.map((change) => ({
    ...change,
    round: undefined,
    type: change.kind === "retyped" ? change.type : undefined,
  }));
}

/** Every run of the round with its snapshot, for `fairseat verify`. There is none before the match. */
export async function exportBundle(actor: Actor, round: Round): Promise<string> {
  authorize(actor, "oversee", onRound(round.id));
  // Read first, so that every repair which these changes rest on is among the runs.
  const changes = await loadSeatChanges(db(), round.yearId);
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
  const ownChanges = asFormatOne(round.id, changes, bundleRuns);
  const afterPublishing = hasReached(round.state, "published")
    ? { run: 1 + stored.findIndex(({ runId }) => runId === current), changes: ownChanges ?? [] }
    : undefined;
  const { name } = await getYear(round.yearId);
  // The round may have published since it was read, and its book is then read too far.
  const until = afterPublishing
    ? -1
    : changes.findIndex((change) => change.round === round.id && change.kind !== "set_aside");
  const year = {
    name,
    round: round.id,
    freeSeats: await originsOf(db(), round),
    changes: until < 0 ? changes : changes.slice(0, until),
  };
  await recordAudit(db(), actor, { action: "bundle.exported", roundId: round.id, details: { runs: stored.length } });
  return writeBundle({
    round: round.name,
    lottery: { commitment: found(committed).commitment, secret, publicSource: round.publicSource, publicValue, seed },
    snapshotHash: found(frozen).hash,
    runs: bundleRuns,
    afterPublishing,
    year: ownChanges ? undefined : year,
  });
}
