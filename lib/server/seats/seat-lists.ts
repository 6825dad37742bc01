import "server-only";
import { and, eq, sql, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, seats, waits } from "@/db/schema";
import { onSchool } from "@/lib/domain/access/access-rules";
import { LATE_TIER } from "@/lib/domain/seats/seats";
import { authorize, type Actor } from "../access/actor";
import type { Application } from "../applications/application";
import { recordAudit } from "../platform/audit";
import { isLive, type Seat } from "./seat-book";

/** One grade of one school, or with both left out the whole round. */
export interface Scope {
  roundId: number;
  grade?: string;
  schoolId?: string;
}

export type NamedChild = Pick<Application, "id" | "studentId" | "firstName" | "lastName">;
export type SeatedChild = NamedChild &
  Pick<Seat, "grade" | "schoolId" | "status" | "source" | "acceptedAt" | "lapsesAt">;
export type WaitingChild = NamedChild & { grade: string; schoolId: string; place: number; tier: number | null };

const { id, studentId, firstName, lastName } = applications;
export const namedChild = { id, studentId, firstName, lastName };

function within(table: typeof seats | typeof waits, { roundId, grade, schoolId }: Scope): SQL | undefined {
  return and(
    eq(table.roundId, roundId),
    grade ? eq(table.grade, grade) : undefined,
    schoolId ? eq(table.schoolId, schoolId) : undefined,
  );
}

/** Seats that are held or on offer. The caller has checked access. */
export function seatedChildren(scope: Scope): Promise<SeatedChild[]> {
  const { grade, schoolId, status, source, acceptedAt, lapsesAt } = seats;
  return db()
    .select({ ...namedChild, grade, schoolId, status, source, acceptedAt, lapsesAt })
    .from(seats)
    .innerJoin(applications, eq(id, seats.applicationId))
    .where(and(within(seats, scope), isLive))
    .orderBy(schoolId, grade, lastName, firstName, studentId);
}

/** `tier` is null for a child who joined late. The caller has checked access. */
export function waitingChildren(scope: Scope, limit = Number.MAX_SAFE_INTEGER): Promise<WaitingChild[]> {
  const { grade, schoolId, tier, position } = waits;
  const place = sql<number>`(row_number() over (partition by ${grade}, ${schoolId} order by ${tier}, ${position}))::int`;
  return db()
    .select({
      ...namedChild,
      grade,
      schoolId,
      place,
      tier: sql<number | null>`nullif(${tier}, ${LATE_TIER})`,
    })
    .from(waits)
    .innerJoin(applications, eq(id, waits.applicationId))
    .where(within(waits, scope))
    .orderBy(grade, schoolId, tier, position)
    .limit(limit);
}

export const WAITING_SHOWN = 100;

export async function viewSchoolSeats(
  actor: Actor,
  scope: Required<Scope>,
): Promise<{ seated: SeatedChild[]; waiting: WaitingChild[] }> {
  authorize(actor, "read", onSchool(scope.schoolId));
  const { roundId, ...details } = scope;
  await recordAudit(db(), actor, { action: "roster.viewed", roundId, details });
  return { seated: await seatedChildren(scope), waiting: await waitingChildren(scope, WAITING_SHOWN) };
}
