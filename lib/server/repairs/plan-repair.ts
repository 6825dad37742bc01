import "server-only";
import { and, desc, eq, or } from "drizzle-orm";
import { one, type Queryable } from "@/db/client";
import { applications, draws, rounds } from "@/db/schema";
import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import type { SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import { InputError } from "@/lib/domain/platform/input-error";
import { corrected, type Correction, type RepairEffect } from "@/lib/domain/repairs/repair";
import { effectsAfterPublishing } from "@/lib/domain/repairs/repair-effects";
import { runRound } from "@/lib/domain/results/run-round";
import { offersDue } from "@/lib/domain/seats/missed-offers";
import { applicationsOfChild } from "@/lib/server/applications/application";
import { publishedRun } from "@/lib/server/seats/published-run";
import { loadYearChanges } from "@/lib/server/seats/seat-changes";
import { selectApplications } from "../applications/application";
import { liveLateBeside } from "../applications/late-round";
import { loadApplicants, type StoredApplicant } from "../applications/load-applicants";
import type { LiveInputs } from "../lottery/store-snapshot";
import { newestSnapshot } from "../lottery/stored-snapshot";
import { found } from "../platform/errors";
import { loadPlacements } from "../results/load-placements";
import { getRound, type Round } from "../rounds/round";
import { mayBeAnother } from "../seats/late-lists";
import { loadSeatHistory } from "../seats/seat-changes";
import { readRoundInputs } from "../seats/shares";
import { hashOfSnapshot } from "@/lib/domain/lottery/snapshot-text";

export interface RepairPlan {
  before: LiveInputs;
  after: LiveInputs;
  /** Of the children whose own inputs are corrected. */
  studentIds: string[];
  /** The lost applications, as they stand before any other correction. */
  foundAgain: StoredApplicant[];
  effects: RepairEffect[];
}

export const childIn = ({ applicants }: LiveInputs, id: string): StoredApplicant =>
  applicants.find(({ studentId }) => studentId === id)!;

export const studentIn = ({ snapshot }: LiveInputs, id: string): SnapshotStudent =>
  snapshot.markets.flatMap(({ students }) => students.find((student) => student.id === id) ?? [])[0]!;

/** One that was withdrawn by mistake before the freeze, or else one that staff have entered late. */
async function loadLost(
  from: Queryable,
  round: Round,
  inLottery: StoredApplicant[],
  studentId: string,
): Promise<StoredApplicant> {
  const [child] = await selectApplications(from)
    .where(
      and(
        eq(applications.studentId, studentId),
        eq(applications.erased, false),
        or(eq(applications.roundId, round.id), liveLateBeside(round.id)),
      ),
    )
    .orderBy(applications.late, desc(applications.sequence));
  if (inLottery.some((each) => each.studentId === studentId || each.childId === child?.childId))
    throw new InputError(`Student ${studentId} is in this round's lottery already.`);
  if (!child || (child.late && child.withdrawnAt))
    throw new InputError(
      `Student ${studentId} has no application. Enter it as a late application first, with the list that was lost.`,
    );
  if (await mayBeAnother(child, from))
    throw new InputError(
      `Another child of this year has student ${studentId}'s name and birth date. Settle that in the duplicates queue first.`,
    );
  const yearRounds = (await from.select({ id: rounds.id }).from(rounds).where(eq(rounds.yearId, round.yearId))).map(
    ({ id }) => id,
  );
  const applicant = one(await loadApplicants(from, await getRound(child.roundId, from), child.id));
  if (applicant.ranking.length === 0) throw new InputError(`Student ${studentId}'s application has no list.`);
  // Her first code of the year, so that entering her again cannot give another.
  const { lotteryId } = (await applicationsOfChild(child.childId, from)).findLast((each) =>
    yearRounds.includes(each.roundId),
  )!;
  // A shared ticket would move her twin's position.
  return { ...applicant, lost: true, withdrawnAt: null, ticketGroup: null, lotteryId };
}

/** Runs the match again on the same lottery with the inputs corrected, and says whom that affects. It writes nothing. */
export async function planRepair(from: Queryable, round: Round, corrections: Correction[]): Promise<RepairPlan> {
  const before = await readRoundInputs(from, round);
  const { hash, runId } = found(await newestSnapshot(from, round.id));
  if (hashOfSnapshot(before.snapshot) !== hash) {
    throw new InputError("Something else has changed in the database since the last match, so a repair would hide it.");
  }
  const foundAgain: StoredApplicant[] = [];
  for (const correction of corrections) {
    if (correction.kind === "lost")
      foundAgain.push(await loadLost(from, round, [...before.applicants, ...foundAgain], correction.studentId));
    if ("grade" in correction && before.fixed.school?.(correction.grade, correction.schoolId))
      throw new InputError(
        "This round had the seats that an earlier one left free. Repair that round, or add seats under Seats.",
      );
  }
  const inputs = corrections.reduce(corrected<StoredApplicant>, {
    schools: before.schools,
    applicants: [...before.applicants, ...foundAgain],
  });
  const after = {
    ...inputs,
    fixed: before.fixed,
    snapshot: buildSnapshot(inputs.schools, inputs.applicants, round.policy, before.fixed),
  };
  if (hashOfSnapshot(after.snapshot) === hash)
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
  if (round.state !== "published") return { before, after, studentIds, foundAgain, effects: moves };

  const effects = effectsAfterPublishing({
    ...(await loadSeatHistory(from, round, after.applicants)),
    snapshot: after.snapshot,
    placements,
    moves,
    due: offersDue(
      round.id,
      await publishedRun(from, round.id),
      { snapshot: after.snapshot, placements },
      await loadYearChanges(from, round.yearId),
    ),
  });
  return { before, after, studentIds, foundAgain, effects };
}
