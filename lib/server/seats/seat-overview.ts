import "server-only";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { onSchool, onYear } from "@/lib/domain/access/access-rules";
import { compareGrades } from "@/lib/domain/schools/grades";
import { authorize, type Actor } from "../access/actor";
import type { Scope } from "./seat-lists";

export type SchoolSeats = {
  grade: string;
  schoolId: string;
  name: string;
  seats: number;
  quotas: [type: string, cap: number][];
  held: number;
  accepted: number;
  offered: number;
  /** For a round that is frozen and has not published. */
  setAside: number;
  waiting: number;
  /** False while no round has published these seats. They are then as the newest round states them. */
  inBook: boolean;
  /** Offers that its list has made this year, and those of them that were taken. */
  offersMade: number;
  offersTaken: number;
};

/** Counts only, by grade and then by name. */
export async function seatOverview(actor: Actor, { yearId, grade, schoolId }: Scope): Promise<SchoolSeats[]> {
  if (schoolId === undefined) authorize(actor, "read", onYear(yearId));
  else authorize(actor, "seeSchool", onSchool(schoolId));
  const here = sql`(year_id, grade, school_id) = (${yearId}, c.grade, c.school_id)`;
  const rows = await db().execute<SchoolSeats>(sql`
    select c.grade, c.school_id as "schoolId", name, c.seats, c.quotas, c.rank = 1 as "inBook", counts.*,
      (select count(*)::int from waits where ${here}) as waiting,
      coalesce((select seats from shares where ${here} and set_aside), 0) as "setAside"
    from (
      select distinct on (grade, school_id) * from (
        select 1 as rank, 0 as round_id, grade, school_id, seats, quotas from capacities where year_id = ${yearId}
        union all
        select case when state in ('draft', 'open', 'closed') then 3 else 2 end, id, grade, school_id, seats, coalesce(quotas, '[]')
        from school_grades join rounds on id = round_id where year_id = ${yearId} and state <> 'cancelled') stated
      order by grade, school_id, rank, round_id desc) c
    join district_schools on id = c.school_id,
    lateral (select
        count(*) filter (where status = 'held')::int as held,
        count(*) filter (where status = 'held' and accepted_at is not null)::int as accepted,
        count(*) filter (where status = 'offered')::int as offered,
        count(*) filter (where source = 'waiting_list')::int as "offersMade",
        count(*) filter (where source = 'waiting_list' and accepted_at is not null)::int as "offersTaken"
      from seats where ${here}) counts
    where ${schoolId === undefined ? sql`true` : sql`c.school_id = ${schoolId}`} and ${grade === undefined ? sql`true` : sql`c.grade = ${grade}`}
    order by name`);
  return [...rows].sort((a, b) => compareGrades(a.grade, b.grade));
}
