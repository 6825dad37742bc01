import "server-only";
import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { applications, seats, waits } from "@/db/schema";
import { ranksBelow } from "@/lib/domain/seats/seats";
import type { Application } from "../applications/application";
import type { OnBehalf } from "../applications/with-child";
import { recordAudit } from "../platform/audit";
import { found, Refusal } from "../platform/errors";
import type { Seat, SeatBook } from "./seat-book";
import { publishedApplications, withSeatsOf } from "./with-seats";

async function seatOf(book: SeatBook, childId: string, seatId: number): Promise<Seat & { isLate: boolean | null }> {
  const [seat] = await book.tx
    .select({ ...getTableColumns(seats), isLate: sql<boolean | null>`${seats.lapsesAt} <= clock_timestamp()` })
    .from(seats)
    .where(
      and(
        eq(seats.id, found(Number.isSafeInteger(seatId) ? seatId : null)),
        book.at(seats),
        eq(seats.childId, childId),
      ),
    );
  return found(seat);
}

/** Confirms the seat that she holds, or takes an offer in place of it and of everything that she ranked lower. */
export function acceptSeat(who: OnBehalf, seatId: number): Promise<void> {
  return withSeatsOf(who, async (book, { childId }) => {
    const seat = await seatOf(book, childId, seatId);
    const { applicationId, roundId } = seat;
    if (seat.status === "held") {
      if (seat.acceptedAt) return;
      book.mayMoveSiblings(childId);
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

    const lists = (await publishedApplications(book, childId)).map(({ grade, ranking, submittedRanking }) => ({
      grade,
      ranking: submittedRanking ?? ranking,
    }));
    await book.lists.end(
      (await book.lists.of(childId)).filter((wait) => ranksBelow(wait, seat, lists)),
      "better",
    );
    const given = (await book.liveSeatsOf(childId)).filter(
      (other) => other.status === "held" || ranksBelow(other, seat, lists),
    );
    await book.end(given, "exchanged");
    await book.take(seat);
  });
}

/** `status` is what the family was looking at, so a stale page's "no" to an offer cannot give up an accepted seat. */
export function declineSeat(who: OnBehalf, seatId: number, status: "offered" | "held"): Promise<void> {
  return withSeatsOf(who, async (book, child) => {
    const seat = await seatOf(book, child.childId, seatId);
    if (seat.status === "declined") return;
    if (seat.status !== status || (status !== "offered" && status !== "held")) throw new Refusal("offerGone");
    await book.end(seat, "declined");
  });
}

/** Ends what came by one application: its offers, its seat and its places on lists. */
export async function withdrawFromBook(
  book: SeatBook,
  { id: applicationId, childId, roundId }: Application,
  reason?: string,
): Promise<void> {
  await book.lists.endWhere(and(eq(waits.childId, childId), eq(waits.applicationId, applicationId)), "withdrawn");
  await book.end(
    (await book.liveSeatsOf(childId)).filter((seat) => seat.applicationId === applicationId),
    "withdrawn",
  );
  await book.tx
    .update(applications)
    .set({ withdrawnAt: sql`now()` })
    .where(eq(applications.id, applicationId));
  await recordAudit(book.tx, book.actor, { action: "application.withdrawn", roundId, applicationId, reason });
}

/** Gives up her seat, her offers and her places on every list of the year. An application to a lottery still to come stays. */
export function leaveYear(who: OnBehalf): Promise<void> {
  return withSeatsOf(who, async (book, { childId, withdrawnAt }) => {
    if (withdrawnAt) return;
    for (const application of await publishedApplications(book, childId)) await withdrawFromBook(book, application);
  });
}

export function leaveList(who: OnBehalf, schoolId: string): Promise<void> {
  return withSeatsOf(who, async (book, { childId }) => {
    for (const wait of await book.lists.of(childId)) {
      if (wait.schoolId !== schoolId) continue;
      await book.lists.end([wait], "left");
      const { roundId, applicationId } = wait;
      await recordAudit(book.tx, book.actor, { action: "waiting.left", roundId, applicationId, details: { schoolId } });
    }
  });
}
