import "server-only";
import { eq } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { applications, seatChanges, seats } from "@/db/schema";
import type { SeatChange } from "@/lib/domain/seats/seat-ledger";
import type { SeatHistory } from "@/lib/domain/seats/seats";

/** Everything that has happened to the round's seats since publishing, in order. */
export async function loadSeatChanges(roundId: number): Promise<SeatChange[]> {
  const { kind, grade, schoolId, source, seats, quotas, type, reason } = seatChanges;
  const rows = await db()
    .select({ kind, grade, schoolId, source, seats, quotas, type, reason, studentId: applications.studentId })
    .from(seatChanges)
    .leftJoin(applications, eq(applications.id, seatChanges.applicationId))
    .where(eq(seatChanges.roundId, roundId))
    .orderBy(seatChanges.id);
  return rows.map(({ kind, grade, ...rest }) => ({
    kind,
    grade,
    ...Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== null)),
  }));
}

export async function loadSeatHistory(from: Queryable, roundId: number): Promise<SeatHistory> {
  const { grade, schoolId, status, source, acceptedAt } = seats;
  const rows = await from
    .select({
      studentId: applications.studentId,
      withdrawnAt: applications.withdrawnAt,
      seat: { grade, schoolId, status, source, acceptedAt },
    })
    .from(applications)
    .leftJoin(seats, eq(seats.applicationId, applications.id))
    .where(eq(applications.roundId, roundId))
    .orderBy(seats.id);
  const history: SeatHistory = { seatsOf: new Map(), withdrawn: new Set() };
  for (const { studentId, withdrawnAt, seat } of rows) {
    if (withdrawnAt) history.withdrawn.add(studentId);
    if (seat && !history.seatsOf.get(studentId)?.push(seat)) history.seatsOf.set(studentId, [seat]);
  }
  return history;
}
