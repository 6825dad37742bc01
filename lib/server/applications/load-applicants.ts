import "server-only";
import { and, eq, isNull, sql, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Queryable } from "@/db/client";
import { applications } from "@/db/schema";
import type { Applicant, Override } from "@/lib/domain/applications/applicant";
import { countingList } from "@/lib/domain/applications/counting-list";
import { type Answer, earned } from "@/lib/domain/rounds/questions";
import { hasReached } from "@/lib/domain/rounds/round-states";
import type { Round } from "../rounds/round";
import { pointOf } from "../schools/load-schools";
import type { Application } from "./application";
import { rosterSchool, rosterSiblings } from "./roster";
import { readMany } from "@/db/read-many";

export type StoredApplicant = Applicant &
  Pick<Application, "childId" | "erased" | "withdrawnAt"> & { applicationId: string };

// These name their tables in full, as Drizzle leaves a single table's columns unqualified.
const confirmedSiblingSchools = sql<string[]>`array(
  select school_id from sibling_claims where application_id = applications.id and status = 'confirmed')`;

const scores = sql<Applicant["scores"] | null>`(
  select jsonb_agg(jsonb_build_array(school_id, score)) from scores where application_id = applications.id)`;

const givenAnswers = sql<Answer[] | null>`(
  select jsonb_agg(jsonb_build_object('questionId', question_id, 'value', value, 'status', status) order by question_id)
  from answers where application_id = applications.id)`;

export const overrides = sql<Override[] | null>`(
  select jsonb_agg(jsonb_build_object('schoolId', school_id, 'criterion', criterion, 'met', met) order by school_id, criterion)
  from priority_overrides where application_id = applications.id)`;

/** The round's children as the match sees them, in order of arrival; or those that `only` selects. */
export async function loadApplicants(
  from: Queryable,
  round: Pick<Round, "id" | "policy" | "state">,
  /** A condition, or the id of one child, withdrawn or not. */
  only?: SQL | string,
): Promise<StoredApplicant[]> {
  const { id, studentId, grade, type, facts, walkZoneSchools, ticketGroup, siblingSchools, currentSchool } =
    applications;
  const { ranking, submittedRanking, latitude, longitude, homeStatus } = applications;
  const { childId, erased, withdrawnAt, late, lost, lotteryId } = applications;
  // After the freeze children withdraw and apply late, but only a repair changes who is in the lottery.
  const { questions = [] } = round.policy;
  const frozen = hasReached(round.state, "frozen");
  const takesPart = frozen
    ? sql`applications.id in (select application_id from snapshot_entries
      where snapshot_id = (select max(id) from snapshots where round_id = ${round.id}))`
    : isNull(withdrawnAt);
  const asFrozen = <Value>(stored: PgColumn, live: SQL<Value>): SQL<Value> =>
    frozen ? sql`case when ${late} then ${live} else ${stored} end` : live;
  const query = from
    .select({
      applicationId: id,
      studentId,
      grade,
      type,
      facts,
      walkZoneSchools,
      ticketGroup,
      childId,
      erased,
      withdrawnAt,
      lost,
      lotteryId,
      late,
      ranking,
      submittedRanking,
      latitude,
      longitude,
      homeStatus,
      siblingSchools,
      currentSchool,
      confirmedSiblingSchools,
      overrides,
      scores,
      answers: questions.length > 0 ? givenAnswers : sql<null>`null`,
      rosterSchool: asFrozen(applications.rosterSchool, rosterSchool),
      rosterSiblings: asFrozen(applications.rosterSiblings, rosterSiblings),
    })
    .from(applications)
    .where(and(eq(applications.roundId, round.id), typeof only === "string" ? eq(id, only) : and(takesPart, only)))
    .orderBy(applications.sequence);

  return readMany(from, query, (row) => ({
    applicationId: row.applicationId,
    studentId: row.studentId,
    grade: row.grade,
    type: row.type,
    walkZoneSchools: row.walkZoneSchools,
    ticketGroup: row.ticketGroup,
    childId: row.childId,
    erased: row.erased,
    withdrawnAt: row.withdrawnAt,
    lost: row.lost,
    lotteryId: row.lotteryId,
    ranking: countingList(row, round.policy).ranking,
    home: row.homeStatus === "located" ? pointOf(row) : null,
    siblingSchools: [...new Set([...row.siblingSchools, ...row.confirmedSiblingSchools, ...row.rosterSiblings])],
    currentSchool: row.currentSchool ?? row.rosterSchool,
    overrides: row.overrides ?? [],
    scores: row.scores ?? undefined,
    facts: row.answers ? [...new Set([...row.facts, ...earned(questions, row.answers, "fact")])] : row.facts,
  }));
}
