import "server-only";
import { and, eq, inArray, isNull, not, or, sql, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, children, seats, waits } from "@/db/schema";
import { onYear } from "@/lib/domain/access/access-rules";
import { LATE_LINE } from "@/lib/domain/seats/seats";
import { type Actor, authorize } from "../access/actor";
import { ofChild } from "../applications/application";
import { asStaff } from "../applications/with-child";
import { recordAudit } from "../platform/audit";
import { namedChild, type NamedChild } from "./seat-lists";
import { canBeTold, clockWaits, inBook, latePause } from "./vacancies";
import { withSeatsOf } from "./with-seats";

const openOffer = and(eq(seats.status, "offered"), isNull(seats.lapsesAt));

/** The year's children who wait on the office: with an offer that no notice has told of, marked as a no-show, or without a type. */
export async function listSeatChores(
  actor: Actor,
  yearId: number,
): Promise<Record<"untold" | "noShows" | "untyped", NamedChild[]>> {
  authorize(actor, "read", onYear(yearId));
  const childrenWith = (which: SQL | undefined): Promise<NamedChild[]> =>
    db()
      .select(namedChild)
      .from(seats)
      .innerJoin(applications, eq(applications.id, seats.applicationId))
      .innerJoin(children, ofChild)
      .where(and(inBook(seats, yearId), which))
      .groupBy(applications.id, children.id)
      .orderBy(sql`min(${seats.id})`);
  const untold = await childrenWith(and(openOffer, or(clockWaits, and(isNull(seats.toldAt), not(canBeTold())))));
  const noShows = await childrenWith(and(eq(seats.status, "held"), eq(seats.attendance, "no_show")));
  const paused = db()
    .select({ id: waits.applicationId })
    .from(waits)
    .where(and(inBook(waits, yearId), eq(waits.line, LATE_LINE), eq(latePause, "type")));
  const untyped = await db()
    .select(namedChild)
    .from(applications)
    .innerJoin(children, ofChild)
    .where(inArray(applications.id, paused))
    .orderBy(applications.sequence);
  const [first, ...others] = [...untold, ...noShows, ...untyped];
  if (first)
    await recordAudit(db(), actor, {
      action: "offers.viewed",
      roundId: first.roundId,
      details: { children: 1 + others.length },
    });
  return { untold, noShows, untyped };
}

/** Staff have reached the family, so the time to answer its offers starts now. */
export function startOfferClock(actor: Actor, applicationId: string): Promise<void> {
  return withSeatsOf(asStaff(actor, applicationId), async (book, { childId, roundId }) => {
    const started = await book.markTold(childId);
    if (started.length > 0) await recordAudit(book.tx, actor, { action: "offer.told", roundId, applicationId });
  });
}
