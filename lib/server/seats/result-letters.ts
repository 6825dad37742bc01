import "server-only";
import { and, eq, inArray, isNull, not, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, children, seats, tickets } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import type { Place } from "@/lib/domain/seats/seats";
import { isReachable } from "@/lib/server/notices/reach";
import { type Actor, authorize } from "../access/actor";
import { type Application, applicationColumns, nameColumns, ofChild } from "../applications/application";
import { recordAudit } from "../platform/audit";
import { asUuid } from "../platform/errors";
import { getRound } from "../rounds/round";
import { type ChildSeats, type PlaceInLine, seatsOfChild, waitsOfChild } from "./child-seats";
import { inBook, isLive } from "./vacancies";
import { LETTERS_AT_ONCE } from "../notices/letters";

export interface ResultLetter extends ChildSeats {
  child: Application;
  position: number | null;
  waits: PlaceInLine[];
}

/**
 * One child's letter; or those of the unreachable families at one school; or, with no school named, of the
 * unreachable families whose child has no seat. They come a page at a time.
 */
export async function resultLetters(
  actor: Actor,
  { roundId, grade, schoolId }: { roundId: number } & Partial<Place>,
  applicationId?: string,
  page = 1,
): Promise<{ letters: ResultLetter[]; total: number }> {
  authorize(actor, "read", onRound(roundId));
  const { yearId } = await getRound(roundId);
  const seatedOrOffered = db()
    .select({ id: seats.applicationId })
    .from(seats)
    .where(and(inBook(seats, yearId, { schoolId }), isLive));
  const group = and(
    not(isReachable(sql`applications.child_id`)),
    isNull(applications.withdrawnAt),
    grade ? eq(applications.grade, grade) : undefined,
    schoolId
      ? inArray(applications.id, seatedOrOffered)
      : and(
          eq(applications.roundId, roundId),
          sql`not exists (select from seats where (year_id, child_id) = (${yearId}, ${applications.childId}) and status = 'held')`,
        ),
  );
  const wanted = applicationId
    ? and(eq(applications.roundId, roundId), eq(applications.id, asUuid(applicationId)))
    : group;
  const rows = await db()
    .select({ child: applicationColumns, position: tickets.position })
    .from(applications)
    .innerJoin(children, ofChild)
    .leftJoin(tickets, eq(tickets.applicationId, applications.id))
    .where(wanted)
    .orderBy(nameColumns.lastName, applications.studentId, applications.sequence)
    .limit(LETTERS_AT_ONCE)
    .offset((page - 1) * LETTERS_AT_ONCE);
  await recordAudit(db(), actor, {
    action: "letters.viewed",
    roundId,
    applicationId,
    details: { grade, schoolId, letters: rows.length },
  });

  const letters: ResultLetter[] = [];
  for (const row of rows) {
    const [hers, waits] = await Promise.all([seatsOfChild(row.child.id), waitsOfChild(row.child.id)]);
    letters.push({ ...row, ...hers, waits });
  }
  return { letters, total: await db().$count(applications, wanted) };
}
