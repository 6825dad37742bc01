import "server-only";
import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { applications, seatChanges, seats } from "@/db/schema";
import type { SeatChange } from "@/lib/domain/seats/seat-ledger";
import type { SeatHistory } from "@/lib/domain/seats/seats";
import type { StoredApplicant } from "../applications/load-applicants";
import type { Round } from "../rounds/round";
import { inBook } from "./vacancies";

/** Everything that has happened to a year's seats, in order. */
export async function loadSeatChanges(from: Queryable, yearId: number): Promise<SeatChange[]> {
  const { kind, roundId: round, grade, schoolId, source, seats, quotas, type, reason } = seatChanges;
  const rows = await from
    .select({ kind, round, grade, schoolId, source, seats, quotas, type, reason, studentId: applications.studentId })
    .from(seatChanges)
    .leftJoin(applications, eq(applications.id, seatChanges.applicationId))
    .where(eq(seatChanges.yearId, yearId))
    .orderBy(seatChanges.id);
  return rows.map(({ kind, grade, ...rest }) => ({
    kind,
    grade,
    ...Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== null)),
  }));
}

/** The year's seats as they bear on one round's children, who go by their student IDs. Any other child goes by her own id. */
export async function loadSeatHistory(
  from: Queryable,
  round: Round,
  applicants: StoredApplicant[],
): Promise<SeatHistory> {
  const { childId, roundId, grade, schoolId, status, source, acceptedAt } = seats;
  const rows = await from
    .select({ childId, roundId, late: applications.late, seat: { grade, schoolId, status, source, acceptedAt } })
    .from(seats)
    .innerJoin(applications, eq(applications.id, seats.applicationId))
    .where(inBook(seats, round.yearId))
    .orderBy(seats.id);
  const withdrawn = new Set(applicants.flatMap(({ studentId, withdrawnAt }) => (withdrawnAt ? studentId : [])));
  const studentIds = new Map(applicants.flatMap((each) => (each.withdrawnAt ? [] : [[each.childId, each.studentId]])));
  const seatsOf: SeatHistory["seatsOf"] = new Map();
  for (const { childId, roundId, late, seat } of rows) {
    // An earlier round's children stand ahead of all of these, so an offer to one passed nobody over.
    const id = studentIds.get(childId) ?? (late || roundId >= round.id ? childId : null);
    if (id && !seatsOf.get(id)?.push(seat)) seatsOf.set(id, [seat]);
  }
  return { seatsOf, withdrawn };
}
