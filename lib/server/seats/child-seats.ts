import "server-only";
import { and, eq, type Placeholder, sql, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { prepared } from "@/db/prepared";
import { schools, seats, waits } from "@/db/schema";
import type { Place } from "@/lib/domain/seats/seats";
import type { Seat } from "./seat-book";
import { latePause } from "./vacancies";

export type NamedSeat = Seat & { schoolName: string };

export interface ChildSeats {
  held: NamedSeat | null;
  offers: NamedSeat[];
  /** Oldest first. */
  ended: NamedSeat[];
}

export interface PlaceInLine extends Place {
  schoolName: string;
  place: number;
  /** Why a late applicant would be passed over just now. */
  pause: "type" | "round" | "offer" | null;
}

/** The rows of an application's child in its year, whichever round they came by. */
export const inHerYear = (table: typeof seats | typeof waits, applicationId: string | Placeholder): SQL => sql`
  (${table.childId}, ${table.yearId}) = (select a.child_id, r.year_id from applications a join rounds r on r.id = a.round_id where a.id = ${applicationId})`;

const namedSeats = prepared((from) =>
  from
    .select({ seat: seats, schoolName: schools.name })
    .from(seats)
    .innerJoin(schools, and(eq(schools.roundId, seats.roundId), eq(schools.id, seats.schoolId)))
    .where(inHerYear(seats, sql.placeholder("applicationId")))
    .orderBy(seats.id),
);

// Both are empty until a round of the year is published. The caller has checked access to the child.

export async function seatsOfChild(applicationId: string): Promise<ChildSeats> {
  const rows = await namedSeats().execute({ applicationId });
  const all = rows.map(({ seat, schoolName }) => ({ ...seat, schoolName }));
  return {
    held: all.find(({ status }) => status === "held") ?? null,
    offers: all.filter(({ status }) => status === "offered"),
    ended: all.filter(({ status }) => status !== "held" && status !== "offered"),
  };
}

export function waitsOfChild(applicationId: string): Promise<PlaceInLine[]> {
  const place = sql<number>`(select count(*)::int from waits ahead
    where (ahead.year_id, ahead.grade, ahead.school_id) = (${waits.yearId}, ${waits.grade}, ${waits.schoolId})
      and (ahead.line, ahead.tier, ahead.position) <= (${waits.line}, ${waits.tier}, ${waits.position}))`;
  return db()
    .select({ grade: waits.grade, schoolId: waits.schoolId, schoolName: schools.name, place, pause: latePause })
    .from(waits)
    .innerJoin(schools, and(eq(schools.roundId, waits.roundId), eq(schools.id, waits.schoolId)))
    .where(inHerYear(waits, applicationId))
    .orderBy(waits.line, waits.choice);
}
