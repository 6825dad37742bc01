import "server-only";
import { and, eq, getTableColumns, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { applications, listChanges, seatChanges, seats } from "@/db/schema";
import type { ListChange, YearChange } from "@/lib/domain/seats/list-changes";
import type { LiveSeat, SeatChange } from "@/lib/domain/seats/seat-ledger";
import type { SeatHistory } from "@/lib/domain/seats/seats";
import type { StoredApplicant } from "../applications/load-applicants";
import type { Round } from "../rounds/round";
import { inBook, isLive } from "./vacancies";

/** Everything that has happened to a year's seats, in order. */
const withoutNulls = (row: object): object =>
  Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));

async function loadListChanges(from: Queryable, yearId: number): Promise<{ after: number; change: ListChange }[]> {
  const rows = await from
    .select({
      ...getTableColumns(listChanges),
      studentId: applications.studentId,
      sibling: sql<string | null>`(select student_id from applications a where a.id = ${listChanges.siblingId})`,
    })
    .from(listChanges)
    .leftJoin(applications, eq(applications.id, listChanges.applicationId))
    .where(eq(listChanges.yearId, yearId))
    .orderBy(listChanges.id);
  return rows.map(
    ({
      after,
      kind,
      cause,
      roundId: round,
      studentId,
      grade,
      schoolId,
      line,
      tier,
      position,
      type,
      groups,
      sibling,
    }) => {
      const standing = kind === "joined" && {
        round,
        tier,
        position,
        type,
        sibling,
        groups: groups?.length ? groups : null,
      };
      const change =
        kind === "repaired"
          ? { kind, round, hash: cause }
          : { kind, cause, studentId, grade, schoolId, line, ...standing };
      return { after, change: withoutNulls(change) as ListChange };
    },
  );
}

/** Everything that has happened to a year's seats and waiting lists, in order. `from` must see one state of the book. */
export async function loadYearChanges(from: Queryable, yearId: number): Promise<YearChange[]> {
  const {
    id,
    kind,
    roundId: round,
    grade,
    schoolId,
    source,
    seats,
    quotas,
    reserves,
    fillOrder,
    reserve,
    type,
    reason,
  } = seatChanges;
  const rows = await from
    .select({
      id,
      kind,
      round,
      grade,
      schoolId,
      source,
      seats,
      quotas,
      reserves,
      fillOrder,
      reserve,
      type,
      reason,
      studentId: applications.studentId,
    })
    .from(seatChanges)
    .leftJoin(applications, eq(applications.id, seatChanges.applicationId))
    .where(eq(seatChanges.yearId, yearId))
    .orderBy(seatChanges.id);
  const ofSeats = rows.map(({ id, ...change }) => ({ after: id, change: withoutNulls(change) as SeatChange }));
  // The sort is stable, so each list change follows the seat change that it names.
  return [...ofSeats, ...(await loadListChanges(from, yearId))]
    .sort((a, b) => a.after - b.after)
    .map(({ change }) => change);
}

export async function loadLiveSeats(from: Queryable, yearId: number): Promise<LiveSeat[]> {
  return from
    .select({
      studentId: applications.studentId,
      grade: seats.grade,
      schoolId: seats.schoolId,
      status: sql<LiveSeat["status"]>`${seats.status}`,
    })
    .from(seats)
    .innerJoin(applications, eq(applications.id, seats.applicationId))
    .where(and(inBook(seats, yearId), isLive))
    .orderBy(seats.id);
}

/** The year's seats of one round's children, by their student IDs. */
export async function loadSeatHistory(
  from: Queryable,
  round: Round,
  applicants: StoredApplicant[],
): Promise<SeatHistory> {
  const { childId, grade, schoolId, status, source, acceptedAt } = seats;
  const rows = await from
    .select({ childId, seat: { grade, schoolId, status, source, acceptedAt } })
    .from(seats)
    .where(inBook(seats, round.yearId))
    .orderBy(seats.id);
  const withdrawn = new Set(applicants.flatMap(({ studentId, withdrawnAt }) => (withdrawnAt ? studentId : [])));
  const studentIds = new Map(applicants.flatMap((each) => (each.withdrawnAt ? [] : [[each.childId, each.studentId]])));
  const seatsOf: SeatHistory["seatsOf"] = new Map();
  for (const { childId, seat } of rows) {
    const id = studentIds.get(childId);
    if (id && !seatsOf.get(id)?.push(seat)) seatsOf.set(id, [seat]);
  }
  return { seatsOf, withdrawn };
}
