import "server-only";
import { sql, type SQL } from "drizzle-orm";
import type { Round } from "../rounds/round";
import { rosterSchool } from "./load-applicants";

// Conditions on a row of `applications`. They name tables in full, as Drizzle leaves a single table's columns unqualified.

export const liveIn = (roundId: number): SQL =>
  sql`applications.round_id = ${roundId} and applications.withdrawn_at is null`;

/** `countingList`, in SQL. */
export const listThatCounts = ({ policy }: Pick<Round, "policy">): SQL =>
  policy.countUnsubmitted
    ? sql`coalesce(applications.submitted_ranking, applications.ranking)`
    : sql`coalesce(applications.submitted_ranking, '{}')`;

export const HOME_WAITS = sql`applications.home_status in ('pinned', 'unlocated')`;

/** Groups of children that the readiness check counts and the search can show. */
export const GROUPS = {
  unsubmitted: sql`applications.submitted_ranking is null and applications.ranking <> '{}'`,
  changed: sql`applications.submitted_ranking <> applications.ranking`,
  empty: sql`applications.submitted_ranking is null and applications.ranking = '{}'`,
  unlocated: sql`applications.home_status <> 'located'`,
  untyped: sql`applications.type is null`,
  noFacts: sql`not applications.facts_stated`,
  offRoster: sql`case when applications.claimed_school is not null and applications.current_school is null
    then ${rosterSchool} is null else false end`,
};
export type Group = keyof typeof GROUPS;

/** The identity keys that several live applications share, unless staff found each to be a different child. */
export const duplicateKeys = (roundId: number): SQL => sql`
  select identity_key from applications where ${liveIn(roundId)} and identity_key is not null
  group by identity_key having count(*) > 1 and bool_or(distinct_as is distinct from identity_key)`;

/** How many children a list shows at once. */
export const PAGE_SIZE = 25;
