import "server-only";
import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, seats, tickets } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import type { Application } from "../applications/application";
import { recordAudit } from "../platform/audit";
import { asUuid } from "../platform/errors";
import { seatsOfChild, waitsOfChild, type ChildSeats, type PlaceInLine } from "./child-seats";
import { isLive } from "./seat-book";
import type { Scope } from "./seat-lists";

export interface ResultLetter extends ChildSeats {
  child: Application;
  position: number | null;
  waits: PlaceInLine[];
}

/**
 * One child's letter; or those of the families without email at one school; or, with no school named, of the families
 * without email whose child has no seat.
 */
export async function resultLetters(
  actor: Actor,
  { roundId, grade, schoolId }: Scope,
  applicationId?: string,
): Promise<ResultLetter[]> {
  authorize(actor, "read", onRound(roundId));
  const seatedOrOffered = db()
    .select({ id: seats.applicationId })
    .from(seats)
    .where(and(eq(seats.roundId, roundId), isLive, schoolId ? eq(seats.schoolId, schoolId) : undefined));
  const group = and(
    sql`not exists (select from guardians where application_id = ${applications.id})`,
    isNull(applications.withdrawnAt),
    grade ? eq(applications.grade, grade) : undefined,
    schoolId
      ? inArray(applications.id, seatedOrOffered)
      : sql`not exists (select from seats where application_id = ${applications.id} and status = 'held')`,
  );
  const rows = await db()
    .select({ child: applications, position: tickets.position })
    .from(applications)
    .leftJoin(tickets, eq(tickets.applicationId, applications.id))
    .where(and(eq(applications.roundId, roundId), applicationId ? eq(applications.id, asUuid(applicationId)) : group))
    .orderBy(applications.lastName, applications.studentId);
  await recordAudit(db(), actor, {
    action: "letters.viewed",
    roundId,
    applicationId,
    details: { grade, schoolId, letters: rows.length },
  });

  const letters: ResultLetter[] = [];
  for (const row of rows)
    letters.push({ ...row, ...(await seatsOfChild(row.child.id)), waits: await waitsOfChild(row.child.id) });
  return letters;
}
