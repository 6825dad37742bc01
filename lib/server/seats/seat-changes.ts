import "server-only";
import { and, eq, like } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { applications, auditEntries, seats } from "@/db/schema";
import type { SeatChange } from "@/lib/domain/seats/seat-ledger";
import type { SeatHistory } from "@/lib/domain/seats/seats";

const PREFIX = "seat.";

/** Everything that has happened to the round's seats since publishing, in order, from the audit log. */
export async function loadSeatChanges(roundId: number): Promise<SeatChange[]> {
  const { action, reason, details } = auditEntries;
  const rows = await db()
    .select({ action, reason, details, studentId: applications.studentId })
    .from(auditEntries)
    .leftJoin(applications, eq(applications.id, auditEntries.applicationId))
    .where(and(eq(auditEntries.roundId, roundId), like(action, `${PREFIX}%`)))
    .orderBy(auditEntries.id);
  return rows.map(
    (row) =>
      ({
        kind: row.action.slice(PREFIX.length),
        studentId: row.studentId ?? undefined,
        reason: row.reason ?? undefined,
        ...row.details,
      }) as SeatChange,
  );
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
