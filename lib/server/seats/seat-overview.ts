import "server-only";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { onRound } from "@/lib/domain/access/access-rules";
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
  waiting: number;
  /** Offers that its list has made since publishing, and those of them that were taken. */
  offersMade: number;
  offersTaken: number;
};

/** Counts only, by grade and then by name. */
export async function seatOverview(actor: Actor, { roundId, grade, schoolId }: Scope): Promise<SchoolSeats[]> {
  authorize(actor, "read", onRound(roundId));
  const here = sql`(round_id, grade, school_id) = (c.round_id, c.grade, c.school_id)`;
  const rows = await db().execute<SchoolSeats>(sql`
    select c.grade, c.school_id as "schoolId", schools.name, c.seats, c.quotas, counts.*,
      (select count(*)::int from waits where ${here}) as waiting
    from capacities c
    join schools on (schools.round_id, schools.id) = (c.round_id, c.school_id),
    lateral (select
        count(*) filter (where status = 'held')::int as held,
        count(*) filter (where status = 'held' and accepted_at is not null)::int as accepted,
        count(*) filter (where status = 'offered')::int as offered,
        count(*) filter (where source = 'waiting_list')::int as "offersMade",
        count(*) filter (where source = 'waiting_list' and accepted_at is not null)::int as "offersTaken"
      from seats where ${here}) counts
    where c.round_id = ${roundId} ${schoolId === undefined ? sql`` : sql`and c.grade = ${grade} and c.school_id = ${schoolId}`}
    order by schools.name`);
  return [...rows].sort((a, b) => compareGrades(a.grade, b.grade));
}
