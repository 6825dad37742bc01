import "server-only";
import { eq } from "drizzle-orm";
import { one, type Queryable } from "@/db/client";
import { draws } from "@/db/schema";
import { buildSnapshot, snapshotText } from "@/lib/domain/lottery/snapshot";
import type { SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import { InputError } from "@/lib/domain/platform/input-error";
import { sha256 } from "@/lib/domain/platform/sha256";
import { corrected, type Correction, type RepairEffect } from "@/lib/domain/repairs/repair";
import { effectsAfterPublishing } from "@/lib/domain/repairs/repair-effects";
import { runRound } from "@/lib/domain/results/run-round";
import type { StoredApplicant } from "../applications/load-applicants";
import { readLiveInputs, type LiveInputs } from "../lottery/store-snapshot";
import { newestSnapshot } from "../lottery/stored-snapshot";
import { found } from "../platform/errors";
import { loadPlacements } from "../results/load-placements";
import type { Round } from "../rounds/round";
import { loadSeatHistory } from "../seats/seat-changes";

export interface RepairPlan {
  before: LiveInputs;
  after: LiveInputs;
  /** Of the children whose own inputs are corrected. */
  studentIds: string[];
  effects: RepairEffect[];
}

export const childIn = ({ applicants }: LiveInputs, id: string): StoredApplicant =>
  applicants.find(({ studentId }) => studentId === id)!;

export const studentIn = ({ snapshot }: LiveInputs, id: string): SnapshotStudent =>
  snapshot.markets.flatMap(({ students }) => students.find((student) => student.id === id) ?? [])[0]!;

/** Runs the match again on the same lottery with the inputs corrected, and says whom that affects. It writes nothing. */
export async function planRepair(from: Queryable, round: Round, corrections: Correction[]): Promise<RepairPlan> {
  const before = await readLiveInputs(from, round);
  const { hash, runId } = found(await newestSnapshot(from, round.id));
  if (sha256(snapshotText(before.snapshot)) !== hash) {
    throw new InputError("Something else has changed in the database since the last match, so a repair would hide it.");
  }
  const inputs = corrections.reduce(corrected<StoredApplicant>, before);
  const after = { ...inputs, snapshot: buildSnapshot(inputs.schools, inputs.applicants, round.policy) };
  if (sha256(snapshotText(after.snapshot)) === hash)
    throw new InputError("The match already used that, so there is nothing to repair.");

  const { seed } = one(await from.select().from(draws).where(eq(draws.roundId, round.id)));
  const earlier = new Map(
    (await loadPlacements(from, found(runId))).map(({ studentId, schoolId }) => [studentId, schoolId]),
  );
  const { placements } = runRound(after.snapshot, seed);
  const moves = placements.flatMap(({ studentId, schoolId }): RepairEffect[] => {
    const was = earlier.get(studentId) ?? null;
    return was === schoolId ? [] : [{ studentId, before: was, after: schoolId, outcome: "moves" }];
  });
  const studentIds = [...new Set(corrections.flatMap((each) => ("studentId" in each ? each.studentId : [])))];
  if (round.state !== "published") return { before, after, studentIds, effects: moves };

  const effects = effectsAfterPublishing({
    ...(await loadSeatHistory(from, round.id)),
    snapshot: after.snapshot,
    placements,
    moves,
    uncorrected: studentIds.map((id) => studentIn(before, id)),
  });
  return { before, after, studentIds, effects };
}
