import "server-only";
import { and, eq, getTableColumns, gt, sql } from "drizzle-orm";
import { applications, seats, waits } from "@/db/schema";
import type { OnBehalf } from "../applications/with-child";
import { recordAudit } from "../platform/audit";
import { found, Refusal } from "../platform/errors";
import type { Seat, SeatBook } from "./seat-book";
import { withSeatsOf } from "./with-seats";

async function seatOf(
  { tx }: SeatBook,
  applicationId: string,
  seatId: number,
): Promise<Seat & { isLate: boolean | null }> {
  const [seat] = await tx
    .select({ ...getTableColumns(seats), isLate: sql<boolean | null>`${seats.lapsesAt} <= clock_timestamp()` })
    .from(seats)
    .where(
      and(eq(seats.id, found(Number.isSafeInteger(seatId) ? seatId : null)), eq(seats.applicationId, applicationId)),
    );
  return found(seat);
}

/** Confirms the seat that she holds, or takes an offer in place of it and of everything that she ranked lower. */
export function acceptSeat(who: OnBehalf, seatId: number): Promise<void> {
  return withSeatsOf(who, async (book, { id: applicationId, roundId }) => {
    const seat = await seatOf(book, applicationId, seatId);
    if (seat.status === "held") {
      if (seat.acceptedAt) return;
      await book.tx
        .update(seats)
        .set({ acceptedAt: sql`now()` })
        .where(eq(seats.id, seat.id));
      return recordAudit(book.tx, book.actor, {
        action: "placement.accepted",
        roundId,
        applicationId,
        details: { schoolId: seat.schoolId },
      });
    }
    if (seat.status !== "offered" || seat.isLate) throw new Refusal("offerGone");

    const { choice } = seat;
    for (const other of await book.liveSeatsOf(applicationId)) {
      const rankedLower = choice !== null && other.choice !== null && other.choice > choice;
      if (other.status === "held" || rankedLower) await book.end(other, "exchanged");
    }
    if (choice !== null)
      await book.tx.delete(waits).where(and(eq(waits.applicationId, applicationId), gt(waits.choice, choice)));
    await book.take(seat);
  });
}

/** `status` is what the family was looking at, so a stale page's "no" to an offer cannot give up an accepted seat. */
export function declineSeat(who: OnBehalf, seatId: number, status: "offered" | "held"): Promise<void> {
  return withSeatsOf(who, async (book, child) => {
    const seat = await seatOf(book, child.id, seatId);
    if (seat.status === "declined") return;
    if (seat.status !== status || (status !== "offered" && status !== "held")) throw new Refusal("offerGone");
    await book.end(seat, "declined");
  });
}

/** Gives up her seat, her offers and her places on every list. */
export function leaveRound(who: OnBehalf): Promise<void> {
  return withSeatsOf(who, async (book, { id: applicationId, roundId, withdrawnAt }) => {
    if (withdrawnAt) return;
    await book.tx.delete(waits).where(eq(waits.applicationId, applicationId));
    for (const seat of await book.liveSeatsOf(applicationId)) await book.end(seat, "withdrawn");
    await book.tx
      .update(applications)
      .set({ withdrawnAt: sql`now()` })
      .where(eq(applications.id, applicationId));
    await recordAudit(book.tx, book.actor, { action: "application.withdrawn", roundId, applicationId });
  });
}
