import "server-only";
import { and, inArray, or, sql, type SQL } from "drizzle-orm";
import type { Policy } from "@/lib/domain/rounds/policy";
import { needsCheck } from "@/lib/domain/rounds/questions";
import type { Round } from "../rounds/round";
import { rosterSchool } from "./roster";

// Conditions on a row of `applications`. They name tables in full, as Drizzle leaves a single table's columns unqualified.

export const liveIn = (roundId: number): SQL =>
  sql`applications.round_id = ${roundId} and applications.withdrawn_at is null`;

/** A query for the ids of the rounds of this round's year, cancelled ones aside. */
export const roundsBeside = (roundId: number): SQL => sql`
  select id from rounds where state <> 'cancelled' and year_id = (select year_id from rounds where id = ${roundId})`;

/** `countingList`, in SQL. */
export const listThatCounts = ({ policy }: Pick<Round, "policy">): SQL =>
  policy.countUnsubmitted
    ? sql`coalesce(applications.submitted_ranking, case when applications.late then '{}' else applications.ranking end)`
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

/**
 * The identity keys that a live application of this round shares with another child's in the same year, unless staff found
 * each to be a different child. A late one shares it with a withdrawn one too, or coming back under another account would
 * shed her type.
 */
export const duplicateKeys = (roundId: number): SQL => sql`
  select identity_key from applications join children on children.id = child_id
  where identity_key is not null and not erased and round_id in (${roundsBeside(roundId)})
  group by identity_key
  having count(*) > 1 and bool_or(${liveIn(roundId)}) and bool_or(distinct_as is distinct from identity_key)
    and (count(distinct child_id) filter (where withdrawn_at is null) > 1
      or count(distinct child_id) > 1 and bool_or(late and ${liveIn(roundId)}))`;

/** How many children a list shows at once. */
export const PAGE_SIZE = 25;

/** Leaves out a late application beside her own in the same round, so that a table has each child once. */
export const notAskingAgain = sql`not (applications.late and exists (select from applications other
  where (other.child_id, other.round_id) = (applications.child_id, applications.round_id)
    and not other.late and other.withdrawn_at is null))`;

export const NEEDS_HELP = sql`applications.situation is not null and not applications.situation_helped`;

/** For a row of `answers` joined to its application: staff can decide it now. One that needs a proof waits for that first. */
export function waitsForStaff({ questions = [] }: Policy): SQL {
  const each = questions.map((question) => {
    const { id, kind, check, options } = question;
    const values = (kind === "yes_no" ? ["yes", "no"] : options.map(({ text }) => text.en!)).filter((value) =>
      needsCheck(question, value),
    );
    const asks = kind === "text" ? sql`${needsCheck(question, "text")} and value <> ''` : inArray(sql`value`, values);
    const proven = sql`(applications.situation is not null or exists (select from proofs p where (p.application_id, p.question_id) = (applications.id, ${id})))`;
    return and(sql`answers.question_id = ${id}`, asks, check === "proof" ? proven : undefined);
  });
  return sql`answers.status = 'waiting' and ${or(sql`false`, ...each)}`;
}
