import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, children, rounds, seats, waits } from "@/db/schema";
import { onSchool } from "@/lib/domain/access/access-rules";
import { LATE_LINE, type Place } from "@/lib/domain/seats/seats";
import { authorize, type Actor } from "../access/actor";
import { nameColumns, ofChild, type Application } from "../applications/application";
import { recordAudit } from "../platform/audit";
import type { Round } from "../rounds/round";
import type { Seat } from "./seat-book";
import { inBook, isLive } from "./vacancies";
import { readMany } from "@/db/read-many";

/** A year's whole book, or one grade or school of it. */
export type Scope = { yearId: number } & Partial<Place>;

export type NamedChild = Pick<Application, "id" | "roundId" | "studentId" | "firstName" | "lastName">;
export type SeatedChild = NamedChild &
  Pick<Seat, "grade" | "schoolId" | "status" | "source" | "acceptedAt" | "lapsesAt" | "attendance"> & {
    seatId: number;
    roundName: string;
  };
export type WaitingChild = NamedChild & Place & { place: number; tier: number | null };

/** For a query that joins `applications` and `children`. */
export const namedChild = {
  id: applications.id,
  roundId: applications.roundId,
  studentId: children.studentId,
  ...nameColumns,
};

/** Seats that are held or on offer. The caller has checked access. */
export function seatedChildren(scope: Scope): Promise<SeatedChild[]> {
  const { id: seatId, grade, schoolId, status, source, acceptedAt, lapsesAt, attendance } = seats;
  const query = db()
    .select({
      ...namedChild,
      seatId,
      grade,
      schoolId,
      status,
      source,
      acceptedAt,
      lapsesAt,
      attendance,
      roundName: rounds.name,
    })
    .from(seats)
    .innerJoin(applications, eq(applications.id, seats.applicationId))
    .innerJoin(children, ofChild)
    .innerJoin(rounds, eq(rounds.id, seats.roundId))
    .where(and(inBook(seats, scope.yearId, scope), isLive))
    .orderBy(schoolId, grade, nameColumns.lastName, nameColumns.firstName, children.studentId);
  return readMany(db(), query);
}

/** `tier` is null for a child who joined late. The caller has checked access. */
export function waitingChildren(scope: Scope, limit = Number.MAX_SAFE_INTEGER): Promise<WaitingChild[]> {
  const { grade, schoolId, line, tier, position } = waits;
  const place = sql<number>`(row_number() over (partition by ${grade}, ${schoolId} order by ${line}, ${tier}, ${position}))::int`;
  const query = db()
    .select({
      ...namedChild,
      grade,
      schoolId,
      place,
      tier: sql<number | null>`case when ${line} <> ${LATE_LINE} then ${tier} end`,
    })
    .from(waits)
    .innerJoin(applications, eq(applications.id, waits.applicationId))
    .innerJoin(children, ofChild)
    .where(inBook(waits, scope.yearId, scope))
    .orderBy(grade, schoolId, line, tier, position)
    .limit(limit);
  return readMany(db(), query);
}

export const WAITING_SHOWN = 100;

export async function viewSchoolSeats(
  actor: Actor,
  { id: roundId, yearId }: Round,
  place: Place,
): Promise<{ seated: SeatedChild[]; waiting: WaitingChild[] }> {
  authorize(actor, "read", onSchool(place.schoolId));
  await recordAudit(db(), actor, { action: "roster.viewed", roundId, details: place });
  return {
    seated: await seatedChildren({ yearId, ...place }),
    waiting: await waitingChildren({ yearId, ...place }, WAITING_SHOWN),
  };
}
