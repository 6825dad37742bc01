import "server-only";
import { and, eq, isNull, sql, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { applications } from "@/db/schema";
import type { Applicant, Override } from "@/lib/domain/applications/applicant";
import { countingList } from "@/lib/domain/applications/counting-list";
import { hasReached } from "@/lib/domain/rounds/round-states";
import type { Round } from "../rounds/round";
import { pointOf } from "../schools/load-schools";

export type StoredApplicant = Applicant & { applicationId: string };

// These name their tables in full, as Drizzle leaves a single table's columns unqualified.
const confirmedSiblingSchools = sql<string[]>`array(
  select school_id from sibling_claims where application_id = applications.id and status = 'confirmed')`;

export const overrides = sql<Override[] | null>`(
  select jsonb_agg(jsonb_build_object('schoolId', school_id, 'criterion', criterion, 'met', met) order by school_id, criterion)
  from priority_overrides where application_id = applications.id)`;

// A name and birth date only confirm a school that the family gave. To look one up would tell it to any stranger.
export const rosterSchool = sql<string | null>`coalesce(
  (select school_id from roster_entries r where r.round_id = applications.round_id and r.student_id = applications.student_id),
  (select min(school_id) from roster_entries r
    where r.round_id = applications.round_id and r.identity_key = applications.identity_key
      and r.school_id = applications.claimed_school))`;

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
  // Once results are out, children withdraw and apply late, but the lottery's own children never change.
  const takesPart = hasReached(round.state, "published")
    ? sql`exists (select from tickets where application_id = applications.id)`
    : isNull(applications.withdrawnAt);
  const rows = await from
    .select({
      asStored: { applicationId: id, studentId, grade, type, facts, walkZoneSchools, ticketGroup },
      ranking,
      submittedRanking,
      latitude,
      longitude,
      homeStatus,
      siblingSchools,
      currentSchool,
      confirmedSiblingSchools,
      overrides,
      rosterSchool,
    })
    .from(applications)
    .where(and(eq(applications.roundId, round.id), typeof only === "string" ? eq(id, only) : and(takesPart, only)))
    .orderBy(applications.sequence);

  return rows.map((row) => ({
    ...row.asStored,
    ranking: countingList(row, round.policy).ranking,
    home: row.homeStatus === "located" ? pointOf(row) : null,
    siblingSchools: [...new Set([...row.siblingSchools, ...row.confirmedSiblingSchools])],
    currentSchool: row.currentSchool ?? row.rosterSchool,
    overrides: row.overrides ?? [],
  }));
}
