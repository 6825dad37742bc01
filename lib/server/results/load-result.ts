import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { prepared } from "@/db/prepared";
import { commitments, draws, placements, runs, schoolOutcomes, snapshotEntries, tickets } from "@/db/schema";
import { barsOf } from "@/lib/domain/applications/eligibility";
import type { SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import { explainPlacement } from "@/lib/domain/results/explain";
import type { Placement } from "@/lib/domain/results/outcome-types";
import { shownReason, type ShownReason } from "@/lib/domain/results/shown-reasons";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import type { Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { firstRunWith } from "./current-run";
import { largeTrades } from "./large-trades";

export interface ChildResult {
  roundId: number;
  policy: Policy;
  student: SnapshotStudent;
  placement: Placement;
  reasons: ShownReason[];
  /** Every school that the placement and the reasons name. */
  schools: School[];
  lottery: { childrenInGrade: number; commitment: string; secret: string; publicValue: string; seed: string };
}

const placementOf = prepared((from) =>
  from
    .select({
      placement: {
        grade: tickets.grade,
        position: tickets.position,
        ticket: tickets.ticket,
      },
      schoolId: placements.schoolId,
      choice: placements.choice,
      tier: placements.tier,
      reserve: placements.reserve,
      via: placements.via,
      student: snapshotEntries.student,
      childrenInGrade: sql<number>`(select floor(max(position)) from tickets t where t.round_id = ${tickets.roundId} and t.grade = ${tickets.grade})`,
      commitment: commitments.commitment,
      secret: commitments.secret,
      publicValue: draws.publicValue,
      seed: draws.seed,
    })
    .from(placements)
    .innerJoin(runs, eq(runs.id, placements.runId))
    .innerJoin(tickets, eq(tickets.applicationId, placements.applicationId))
    .innerJoin(draws, eq(draws.roundId, runs.roundId))
    .innerJoin(commitments, eq(commitments.roundId, runs.roundId))
    .innerJoin(
      snapshotEntries,
      and(
        eq(snapshotEntries.snapshotId, runs.snapshotId),
        eq(snapshotEntries.applicationId, sql.placeholder("applicationId")),
      ),
    )
    .where(
      and(
        eq(placements.runId, sql.placeholder("runId")),
        eq(placements.applicationId, sql.placeholder("applicationId")),
      ),
    ),
);

const outcomesAt = prepared((from) =>
  from
    .select({ outcome: schoolOutcomes.outcome })
    .from(schoolOutcomes)
    .where(
      and(
        eq(schoolOutcomes.runId, sql.placeholder("runId")),
        eq(schoolOutcomes.grade, sql.placeholder("grade")),
        sql`${schoolOutcomes.schoolId} = any(${sql.placeholder("missed")})`,
      ),
    ),
);

/** One child's part of one run, or of the repair that found her lost application; else null. The caller has checked access to both. */
export async function loadResult(
  round: Pick<Round, "id" | "policy">,
  runId: number,
  applicationId: string,
): Promise<ChildResult | null> {
  const [row] = await placementOf().execute({ runId, applicationId });
  if (!row) {
    const repaired = await firstRunWith(applicationId, runId);
    return repaired ? loadResult(round, repaired.id, applicationId) : null;
  }

  const { student, schoolId, choice, tier, reserve, via, placement: drawn, ...lottery } = row;
  const placement = { studentId: student.id, schoolId, choice, tier, reserve, via, ...drawn };
  const missed = student.ranking.slice(0, choice === null ? undefined : choice - 1);
  const outcomes = await outcomesAt().execute({ runId, grade: drawn.grade, missed });
  const outcomeAt = new Map(outcomes.map(({ outcome }) => [outcome.schoolId, outcome]));
  const { mechanism } = round.policy;
  const tradeCount =
    mechanism === "ttc" && missed.length > 0 ? await largeTrades(runId, lottery.seed, drawn.grade) : () => 0;
  const explained = explainPlacement(round.policy, student, placement, [...outcomeAt.values()]);
  const traded = explained.flatMap((reason) =>
    reason.kind === "taken" ? reason.lines.map((line) => line.schoolId) : [],
  );
  const named = new Set([...missed, ...traded, schoolId, via?.schoolId].filter((id) => typeof id === "string"));
  const schools = await loadSchools(db(), round.id, [...named]);
  const bars = barsOf({ ...student, grade: drawn.grade }, schools);
  const reasons = explained.map((reason) =>
    shownReason(reason, outcomeAt.get(reason.schoolId)!, mechanism, tradeCount, bars),
  );
  return { roundId: round.id, policy: round.policy, student, placement, reasons, schools, lottery };
}
