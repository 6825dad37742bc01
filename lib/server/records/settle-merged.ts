import "server-only";
import { sql } from "drizzle-orm";
import { amongIds } from "@/db/bulk";
import { waits } from "@/db/schema";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { placeKey } from "@/lib/domain/seats/seats";
import { type Application, applicationsOfChild } from "../applications/application";
import { noticeGuardians } from "../notices/enqueue-notices";
import type { Round } from "../rounds/round";
import { withdrawFromBook } from "../seats/answer-seat";
import { type Seat, SeatBook } from "../seats/seat-book";

/** Their applications that cannot both stand: two in one round's lottery, or two late ones in a year. */
const areRivals = (a: Application, b: Application): boolean => a.late === b.late && (a.late || a.roundId === b.roundId);

/** Leaves the two records one seat, one application in each lottery, and one place at each school. Returns that in words. */
export async function settleYear(
  book: SeatBook,
  yearRounds: Round[],
  keptId: string,
  absorbedId: string,
  reason: string,
): Promise<string[]> {
  const { tx, year } = book;
  const effects: string[] = [];
  const liveSeats = async (): Promise<Seat[]> => [
    ...(await book.liveSeatsOf(keptId)),
    ...(await book.liveSeatsOf(absorbedId)),
  ];
  const [held, second] = (await liveSeats()).filter(({ status }) => status === "held");
  if (second) {
    await book.end(second, "released", reason);
    await noticeGuardians(tx, second.applicationId, { kind: "seatEnded", reason });
    effects.push(
      `${year.name}: she keeps her seat at school ${held!.schoolId}. The one at ${second.schoolId} is released, and the family is told.`,
    );
  }

  const inYear = (each: Application): boolean =>
    !each.withdrawnAt && yearRounds.some(({ id, state }) => id === each.roundId && state !== "cancelled");
  const [kept, absorbed] = [
    (await applicationsOfChild(keptId, tx)).filter(inYear),
    (await applicationsOfChild(absorbedId, tx)).filter(inYear),
  ];
  for (const other of absorbed) {
    const own = kept.find((each) => areRivals(each, other));
    if (!own) continue;
    const round = yearRounds.find(({ id }) => id === other.roundId)!;
    // She keeps her seat. With none at stake, the earlier of two tickets stays, so that nobody picks the luckier.
    const otherStays = [own.id, other.id].includes(held?.applicationId ?? "")
      ? held!.applicationId === other.id
      : !other.late && hasReached(round.state, "drawn") && other.sequence < own.sequence;
    const [stays, goes] = otherStays ? [other, own] : [own, other];
    await withdrawFromBook(book, goes, reason);
    effects.push(
      `${round.name}: application ${stays.studentId} stays. ${goes.studentId} is withdrawn, with its offers and waits.`,
    );
  }

  const live = (await liveSeats()).sort((a, b) => Number(b.status === "held") - Number(a.status === "held"));
  await book.end(
    live.filter((seat, index) => live.findIndex((each) => placeKey(each) === placeKey(seat)) < index),
    "replaced",
  );
  await dropSecondWaits(book, [keptId, absorbedId]);
  return effects;
}

/** Of two places at one school the seat or the better place in line stays. */
async function dropSecondWaits(book: SeatBook, ids: string[]): Promise<void> {
  await book.lists.endWhere(
    sql`${amongIds(waits.childId, ids)} and (
      exists (select from waits other where ${amongIds(sql`other.child_id`, ids)}
        and (other.year_id, other.grade, other.school_id) = (waits.year_id, waits.grade, waits.school_id)
        and (other.line, other.tier, other.position) < (waits.line, waits.tier, waits.position))
      or exists (select from seats s where ${amongIds(sql`s.child_id`, ids)} and status in ('held', 'offered')
        and (s.year_id, s.grade, s.school_id) = (waits.year_id, waits.grade, waits.school_id)))`,
    "merged",
  );
}
