import "server-only";
import { TZDate } from "@date-fns/tz";
import { and, eq, inArray, isNull, lt, sql } from "drizzle-orm";
import type { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { capacities, offerRules, seats, waits } from "@/db/schema";
import { onChild, onRound } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { addSeatsForm, offerRulesForm, placementForm } from "@/lib/domain/seats/seat-forms";
import type { Capacity } from "@/lib/domain/seats/seats";
import { authorize, type Actor } from "../access/actor";
import { getDistrict } from "../district/get-district";
import { noticeGuardians } from "../notices/enqueue-notices";
import { recordAudit } from "../platform/audit";
import { lockRound, type Round } from "../rounds/round";
import { withPublishedRound } from "../rounds/share-round";
import { getOfferRules } from "./offer-rules";
import { SeatBook } from "./seat-book";
import { withSeatsOf } from "./with-seats";

/** Grades are locked in one order, so that two of these cannot wait for each other. */
async function inEveryGrade(
  tx: Transaction,
  actor: Actor,
  round: Round,
  work: (book: SeatBook) => Promise<number>,
): Promise<number> {
  const grades = await tx
    .selectDistinct({ grade: capacities.grade })
    .from(capacities)
    .where(eq(capacities.roundId, round.id))
    .orderBy(capacities.grade);
  let total = 0;
  for (const { grade } of grades) total += await SeatBook.change(tx, actor, round, grade, work);
  return total;
}

async function fillEverySchool(book: SeatBook): Promise<number> {
  let offers = 0;
  for (const { schoolId } of await book.tx.select().from(capacities).where(book.at(capacities)))
    offers += await book.fill(schoolId);
  return offers;
}

export async function saveOfferRules(
  actor: Actor,
  roundId: number,
  values: z.input<typeof offerRulesForm>,
): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  const { pace, acceptBy: day, ...given } = offerRulesForm.parse(values);
  const [year, month, date] = day.split("-").map(Number) as [number, number, number];
  const acceptBy = day
    ? new Date(new TZDate(year, month - 1, date, 23, 59, 59, (await getDistrict()).timeZone).getTime())
    : null;
  const rules = { ...given, automatic: pace === "automatic", acceptBy };

  await db().transaction(async (tx) => {
    const round = await lockRound(tx, roundId, "exclusive");
    const before = await getOfferRules(roundId, tx);
    if (round.state === "finished") throw new InputError("This round is finished, and can no longer change.");
    if (round.state === "published" && rules.nearestFallback !== before.nearestFallback) {
      throw new InputError(
        "The nearest school is given as results are published, so that setting can no longer change.",
      );
    }
    if (acceptBy && acceptBy.getTime() !== before.acceptBy?.getTime() && acceptBy < new Date()) {
      throw new InputError("The date to accept by must be in the future, so that families are reminded first.");
    }
    await tx
      .insert(offerRules)
      .values({ roundId, ...rules })
      .onConflictDoUpdate({ target: offerRules.roundId, set: rules });
    await recordAudit(tx, actor, { action: "offer_rules.changed", roundId, details: rules });
    if (rules.automatic && !before.automatic) await inEveryGrade(tx, actor, round, fillEverySchool);
  });
}

/** Offers every free seat now. Returns how many offers that made. */
export function releaseBatch(actor: Actor, roundId: number): Promise<number> {
  authorize(actor, "manage", onRound(roundId));
  return withPublishedRound(roundId, async (tx, round) => {
    const offers = await inEveryGrade(tx, actor, round, fillEverySchool);
    await recordAudit(tx, actor, { action: "offers.released", roundId, details: { offers } });
    return offers;
  });
}

export async function addSeats(
  actor: Actor,
  roundId: number,
  grade: string,
  schoolId: string,
  values: z.input<typeof addSeatsForm>,
): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  const { seats: count, type, reason } = addSeatsForm.parse(values);
  const enlarged = (capacity: Capacity): Capacity => ({
    ...capacity,
    seats: capacity.seats + count,
    quotas: capacity.quotas.map(([capped, cap]) => [capped, capped === type ? cap + count : cap]),
  });
  await withPublishedRound(roundId, (tx, round) =>
    SeatBook.change(tx, actor, round, grade, (book) => book.resize(schoolId, enlarged, reason)),
  );
}

/** After the date to accept by, frees the lottery's seats that no family answered for. Returns how many. */
export function releaseUnanswered(actor: Actor, roundId: number): Promise<number> {
  authorize(actor, "casework", onRound(roundId));
  return withPublishedRound(roundId, async (tx, round) => {
    if (!(await tx.$count(offerRules, and(eq(offerRules.roundId, roundId), lt(offerRules.acceptBy, sql`now()`))))) {
      throw new InputError("Seats can be released only after the date to accept by has passed.");
    }
    return inEveryGrade(tx, actor, round, async (book) => {
      const silent = await tx
        .select()
        .from(seats)
        .where(
          and(
            book.at(seats),
            eq(seats.status, "held"),
            isNull(seats.acceptedAt),
            inArray(seats.source, ["match", "nearest"]),
          ),
        );
      for (const seat of silent) {
        await book.end(seat, "released", "No answer by the date to accept by.");
        await noticeGuardians(tx, seat.applicationId, { kind: "released" });
      }
      return silent.length;
    });
  });
}

/** A decision outside the lottery, over capacity if need be. It is an offer, so it takes no seat from her unasked. */
export async function placeChild(
  actor: Actor,
  applicationId: string,
  values: z.input<typeof placementForm>,
): Promise<void> {
  authorize(actor, "manage", onChild(applicationId));
  const { schoolId, reason } = placementForm.parse(values);
  await withSeatsOf({ actor, as: "staff", applicationId }, async (book, { id: applicationId, type, withdrawnAt }) => {
    if (withdrawnAt) throw new InputError("This application is withdrawn.");
    if (!(await book.tx.$count(capacities, book.at(capacities, schoolId))))
      throw new InputError("That school does not have her grade.");
    const live = await book.liveSeatsOf(applicationId);
    if (live.some((seat) => seat.schoolId === schoolId))
      throw new InputError("She already has a seat or an offer there.");
    const [wait] = await book.tx
      .select()
      .from(waits)
      .where(and(eq(waits.applicationId, applicationId), eq(waits.schoolId, schoolId)));
    await book.offer({ applicationId, schoolId, type, choice: wait?.choice ?? null, source: "admin", reason });
  });
}
