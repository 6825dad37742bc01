import "server-only";
import { TZDate } from "@date-fns/tz";
import { and, eq, inArray, isNull, lt, sql, type SQL } from "drizzle-orm";
import type { z } from "zod";
import { amongIds } from "@/db/bulk";
import { db, one } from "@/db/client";
import { applications, offerRules, seats, waits, years } from "@/db/schema";
import { onChild, onRound } from "@/lib/domain/access/access-rules";
import { barsOf } from "@/lib/domain/applications/eligibility";
import { InputError } from "@/lib/domain/platform/input-error";
import { isOver } from "@/lib/domain/rounds/round-states";
import { addSeatsForm, offerRulesForm, placementForm, toldReasonForm } from "@/lib/domain/seats/seat-forms";
import { type Capacity, LATE_LINE, type Place } from "@/lib/domain/seats/seats";
import { loadApplicants } from "@/lib/server/applications/load-applicants";
import { getRound } from "@/lib/server/rounds/round";
import { loadSchools } from "@/lib/server/schools/load-schools";
import { type Actor, authorize } from "../access/actor";
import { asStaff } from "../applications/with-child";
import { getDistrict } from "../district/get-district";
import { noticeEach, noticeGuardians } from "../notices/enqueue-notices";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import { lockRound, type Round } from "../rounds/round";
import { schoolsOfGrade } from "../schools/load-schools";
import { lockYear } from "../years/year";
import { getOfferRules } from "./offer-rules";
import { holderOf, SeatBook } from "./seat-book";
import { inBook } from "./vacancies";
import { withBook, withSeatsOf, withWholeBook } from "./with-seats";

export async function saveOfferRules(
  actor: Actor,
  roundId: number,
  values: z.input<typeof offerRulesForm>,
): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  const { pace, acceptBy: day, nearestFallback, offerHours, lateOrder, untypedFits } = offerRulesForm.parse(values);
  const [year, month, date] = day.split("-").map(Number) as [number, number, number];
  const acceptBy = day
    ? new Date(new TZDate(year, month - 1, date, 23, 59, 59, (await getDistrict()).timeZone).getTime())
    : null;
  const ofYear = { automatic: pace === "automatic", offerHours, lateByTier: lateOrder === "tier", untypedFits };
  const rules = { nearestFallback, acceptBy };

  await db().transaction(async (tx) => {
    const round = await lockRound(tx, roundId, "exclusive");
    await lockYear(tx, round.yearId, "exclusive");
    const before = await getOfferRules(roundId, tx);
    if (isOver(round.state)) throw new InputError(`This round is ${round.state}, and can no longer change.`);
    if (round.state === "published" && rules.nearestFallback !== before.nearestFallback) {
      throw new InputError(
        "The nearest school is given as results are published, so that setting can no longer change.",
      );
    }
    if (acceptBy && acceptBy.getTime() !== before.acceptBy?.getTime() && acceptBy < new Date()) {
      throw new InputError("The date to accept by must be in the future, so that families are reminded first.");
    }
    if (
      ofYear.lateByTier !== before.lateByTier &&
      (await tx.$count(waits, and(inBook(waits, round.yearId), eq(waits.line, LATE_LINE))))
    )
      throw new InputError("Late applicants have been told their places in line, so their order can no longer change.");
    await tx.update(years).set(ofYear).where(eq(years.id, round.yearId));
    await tx
      .insert(offerRules)
      .values({ roundId, ...rules })
      .onConflictDoUpdate({ target: offerRules.roundId, set: rules });
    await recordAudit(tx, actor, { action: "offer_rules.changed", roundId, details: { ...rules, ...ofYear } });
    const frees = !before.automatic || (untypedFits && !before.untypedFits);
    if (ofYear.automatic && frees) await SeatBook.change(tx, actor, round.yearId, (book) => book.offerAll());
  });
}

/** Offers every free seat of the round's year now. Returns how many offers that made. */
export function releaseBatch(actor: Actor, roundId: number): Promise<number> {
  authorize(actor, "manage", onRound(roundId));
  return withWholeBook(actor, roundId, async (book) => {
    const offers = await book.offerAll();
    await recordAudit(book.tx, actor, { action: "offers.released", roundId, details: { offers } });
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
  await withBook(actor, roundId, (book) => book.resize(roundId, { grade, schoolId }, enlarged, reason));
}

const unansweredIn = ({ id, yearId }: Round): SQL | undefined =>
  and(
    inBook(seats, yearId),
    eq(seats.roundId, id),
    eq(seats.status, "held"),
    isNull(seats.acceptedAt),
    inArray(seats.source, ["match", "nearest"]),
  );

export function countUnanswered(actor: Actor, round: Round): Promise<number> {
  authorize(actor, "read", onRound(round.id));
  return db().$count(seats, unansweredIn(round));
}

/** After the date to accept by, frees the lottery's seats that no family answered for. Returns how many. */
export function releaseUnanswered(actor: Actor, roundId: number): Promise<number> {
  authorize(actor, "casework", onRound(roundId));
  return withWholeBook(actor, roundId, async (book, round) => {
    const { tx } = book;
    if (!(await tx.$count(offerRules, and(eq(offerRules.roundId, roundId), lt(offerRules.acceptBy, sql`now()`))))) {
      throw new InputError("Seats can be released only after the date to accept by has passed.");
    }

    const silent = await tx.select().from(seats).where(unansweredIn(round));
    await book.end(silent, "released", "No answer by the date to accept by.");
    await noticeEach(
      tx,
      { kind: "released" },
      amongIds(
        applications.id,
        silent.map(({ applicationId }) => applicationId),
      ),
    );
    return silent.length;
  });
}

/** Takes back one child's seat, as for a no-show, and tells her family why. */
export async function releaseSeat(
  actor: Actor,
  applicationId: string,
  seatId: number,
  values: { reason: string },
): Promise<void> {
  await withSeatsOf(asStaff(actor, applicationId), async (book, { childId }) => {
    const { reason } = toldReasonForm.parse(values);
    const seat = (await book.liveSeatsOf(childId)).find(({ id, status }) => id === seatId && status === "held");
    if (!seat) throw new Refusal("offerGone");
    await book.end(seat, "released", reason);
    await noticeGuardians(book.tx, seat.applicationId, { kind: "seatEnded", reason });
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
  await withSeatsOf(asStaff(actor, applicationId), async (book, child) => {
    const { childId, roundId, grade, type, withdrawnAt } = child;
    if (withdrawnAt) throw new InputError("This application is withdrawn.");
    if (!(await schoolsOfGrade(book.tx, roundId, grade)).has(schoolId))
      throw new InputError("That school does not have her grade.");
    if (
      barsOf(
        one(await loadApplicants(book.tx, await getRound(roundId, book.tx), applicationId)),
        await loadSchools(book.tx, roundId, [schoolId]),
      ).size > 0
    )
      throw new InputError(
        "She is not eligible for that school. If that is a mistake, correct her facts or her score first.",
      );
    const isThere = (each: Place): boolean => each.grade === grade && each.schoolId === schoolId;
    if ((await book.liveSeatsOf(childId)).some(isThere))
      throw new InputError("She already has a seat or an offer there.");
    const wait = (await book.lists.of(childId)).find((each) => isThere(each) && each.applicationId === applicationId);
    await book.offer({
      ...holderOf(child),
      grade,
      schoolId,
      type,
      choice: wait?.choice ?? null,
      source: "admin",
      reason,
    });
  });
}
