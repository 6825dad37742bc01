import "server-only";
import { and, eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { applications, listChanges, seatChanges, seats } from "@/db/schema";
import type { ListChange, YearChange } from "@/lib/domain/seats/list-changes";
import type { LiveSeat, SeatChange } from "@/lib/domain/seats/seat-ledger";
import type { SeatHistory } from "@/lib/domain/seats/seats";
import type { StoredApplicant } from "../applications/load-applicants";
import type { Round } from "../rounds/round";
import { inBook, isLive } from "./vacancies";
import { readMany } from "@/db/read-many";

function withoutNulls(row: Record<string, unknown>): object {
  const stated: Record<string, unknown> = {};
  for (const key in row) if (row[key] !== null) stated[key] = row[key];
  return stated;
}

/** An entry, with the id of the last change of a seat at or before it. */
type Placed = { after: number; change: YearChange };

function loadListChanges(from: Queryable, yearId: number): Promise<Placed[]> {
  const { after, kind, cause, roundId, grade, schoolId, line, tier, position, type, groups } = listChanges;
  const query = from
    .select({
      ...{ after, kind, cause, round: roundId, grade, schoolId, line, tier, position, type, groups },
      studentId: applications.studentId,
      sibling: sql<string | null>`case when ${listChanges.siblingId} is not null
        then (select student_id from applications a where a.id = ${listChanges.siblingId}) end`,
    })
    .from(listChanges)
    .leftJoin(applications, eq(applications.id, listChanges.applicationId))
    .where(eq(listChanges.yearId, yearId))
    .orderBy(listChanges.id);
  return readMany(from, query, (row) => {
    const { after, kind, cause, round, studentId, grade, schoolId, line, tier, position, type, sibling } = row;
    const groups = row.groups?.length ? row.groups : null;
    const change =
      kind === "repaired"
        ? { kind, round, hash: cause }
        : kind === "joined"
          ? { kind, cause, studentId, grade, schoolId, line, round, tier, position, type, groups, sibling }
          : { kind, cause, studentId, grade, schoolId, line };
    return { after, change: withoutNulls(change) as ListChange };
  });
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
  const query = from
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
  const ofSeats = await readMany(from, query, ({ id, ...change }) => ({
    after: id,
    change: withoutNulls(change) as SeatChange,
  }));
  // The sort is stable, so each list change follows the seat change that it names.
  return [...ofSeats, ...(await loadListChanges(from, yearId))]
    .sort((a, b) => a.after - b.after)
    .map(({ change }) => change);
}

export async function loadLiveSeats(from: Queryable, yearId: number): Promise<LiveSeat[]> {
  const query = from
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
  return readMany(from, query);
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
