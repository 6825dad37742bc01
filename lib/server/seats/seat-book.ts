import "server-only";
import { and, eq, inArray, isNull, notInArray, or, sql, type SQL } from "drizzle-orm";
import { one, type Transaction } from "@/db/client";
import { capacities, guardians, seatChanges, seats, waits } from "@/db/schema";
import { nextVacancy, type Capacity, type SeatEnding, type SeatSource, type Vacancy } from "@/lib/domain/seats/seats";
import type { Actor } from "../access/actor";
import { noticeGuardians } from "../notices/enqueue-notices";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import type { Round } from "../rounds/round";
import { getOfferRules, type OfferRules } from "./offer-rules";

export type Seat = typeof seats.$inferSelect;
export type NewSeat = Pick<Seat, "applicationId" | "schoolId" | "choice" | "type" | "source"> &
  Partial<Pick<Seat, "reserve" | "reason">>;

const WAITING_LIST: Actor = { userId: null, email: "waiting list", role: "admin" };
export const isLive = inArray(seats.status, ["held", "offered"]);

/**
 * The only writer of a grade's seats after publishing. Each change is entered in `seat_changes` as it is made, which is
 * what the audit bundle carries. The caller holds the round's lock.
 */
export class SeatBook {
  private readonly freed = new Set<string>();

  private constructor(
    readonly tx: Transaction,
    readonly round: Round,
    readonly grade: string,
    readonly rules: OfferRules,
    readonly actor: Actor,
  ) {}

  /** Runs `work` alone in its grade, and then offers whatever seats it freed. */
  static async change<Value>(
    tx: Transaction,
    actor: Actor,
    round: Round,
    grade: string,
    work: (book: SeatBook) => Promise<Value>,
  ): Promise<Value> {
    await tx.execute(
      sql`select pg_advisory_xact_lock(hashtext('fairseat seats'), hashtext(${`${round.id} ${grade}`}))`,
    );
    const book = new SeatBook(tx, round, grade, await getOfferRules(round.id, tx), actor);
    const value = await work(book);
    if (book.rules.automatic) for (const schoolId of book.freed) await book.fill(schoolId);
    return value;
  }

  /** When an offer that is told of now will lapse. */
  get lapseTime(): SQL {
    return sql`now() + make_interval(hours => ${this.rules.offerHours})`;
  }

  at(table: typeof seats | typeof waits | typeof capacities, schoolId?: string): SQL | undefined {
    return and(
      eq(table.roundId, this.round.id),
      eq(table.grade, this.grade),
      schoolId === undefined ? undefined : eq(table.schoolId, schoolId),
    );
  }

  liveSeatsOf(applicationId: string): Promise<Seat[]> {
    return this.tx
      .select()
      .from(seats)
      .where(and(eq(seats.applicationId, applicationId), isLive));
  }

  /** Has a school's list looked at before the change ends. */
  mayHaveRoom(schoolId: string): void {
    this.freed.add(schoolId);
  }

  async offer(seat: NewSeat, actor = this.actor): Promise<void> {
    const { applicationId, schoolId, source } = seat;
    // An offer that rights a wrong stands until it is answered, and so does one that no mail can tell of.
    const lapses =
      source === "waiting_list" && (await this.tx.$count(guardians, eq(guardians.applicationId, applicationId))) > 0;
    const lapsesAt = lapses ? this.lapseTime : null;
    const made = one(
      await this.tx
        .insert(seats)
        .values({ ...seat, roundId: this.round.id, grade: this.grade, status: "offered", lapsesAt })
        .returning(),
    );
    await this.tx.delete(waits).where(and(eq(waits.applicationId, applicationId), eq(waits.schoolId, schoolId)));
    await this.log(made, { source, reason: seat.reason }, actor);
    await noticeGuardians(this.tx, applicationId, { kind: "offer", answerBy: made.lapsesAt?.toISOString() });
  }

  async end(seat: Seat, status: SeatEnding, reason?: string): Promise<void> {
    await this.tx.update(seats).set({ status }).where(eq(seats.id, seat.id));
    await this.log({ ...seat, status }, { reason });
    this.mayHaveRoom(seat.schoolId);
  }

  /** Turns an offer into her seat. Her earlier seat must have been ended. */
  async take(offer: Seat): Promise<void> {
    await this.tx
      .update(seats)
      .set({ status: "held", acceptedAt: sql`now()` })
      .where(eq(seats.id, offer.id));
    await this.log({ ...offer, status: "held" }, {});
  }

  async resize(schoolId: string, change: (capacity: Capacity) => Capacity, reason: string): Promise<void> {
    const [stored] = await this.tx.select().from(capacities).where(this.at(capacities, schoolId));
    const { seats, quotas, reserves } = change(found(stored));
    await this.tx.update(capacities).set({ seats, quotas, reserves }).where(this.at(capacities, schoolId));
    await this.enter({ kind: "resized", schoolId, seats, quotas, reason });
    await recordAudit(this.tx, this.actor, {
      action: "seat.resized",
      roundId: this.round.id,
      reason,
      details: { grade: this.grade, schoolId, seats, quotas },
    });
    this.mayHaveRoom(schoolId);
  }

  /** Her seat and offers count against another quota from now on. */
  async retype(applicationId: string, type: string | null, reason: string): Promise<void> {
    const hers = and(eq(seats.applicationId, applicationId), isLive);
    for (const seat of await this.tx.update(seats).set({ type }).where(hers).returning())
      this.mayHaveRoom(seat.schoolId);
    await this.enter({ kind: "retyped", applicationId, type, reason });
    await recordAudit(this.tx, this.actor, {
      action: "seat.retyped",
      roundId: this.round.id,
      applicationId,
      reason,
      details: { grade: this.grade, type: type ?? undefined },
    });
  }

  /** Offers each free seat of a school to the first child waiting who fits. Returns how many offers that made. */
  async fill(schoolId: string): Promise<number> {
    const capacity = one(await this.tx.select().from(capacities).where(this.at(capacities, schoolId)));
    const occupants = await this.tx
      .select({ type: seats.type, reserve: seats.reserve })
      .from(seats)
      .where(and(this.at(seats, schoolId), isLive));
    for (let offers = 0; ; offers++) {
      const vacancy = nextVacancy(capacity, occupants, this.round.policy.fillOrder);
      const next = vacancy && (await this.firstWaiting(schoolId, vacancy));
      if (!next) return offers;
      const occupant = { type: next.type, reserve: vacancy.reserve };
      await this.offer(
        { ...occupant, applicationId: next.applicationId, schoolId, choice: next.choice, source: "waiting_list" },
        WAITING_LIST,
      );
      occupants.push(occupant);
    }
  }

  private async firstWaiting(
    schoolId: string,
    { reserve, fullTypes }: Vacancy,
  ): Promise<typeof waits.$inferSelect | undefined> {
    const groupFirst = reserve === null ? [] : [sql`${reserve} = any(${waits.groups}) desc`];
    const [first] = await this.tx
      .select()
      .from(waits)
      .where(and(this.at(waits, schoolId), or(isNull(waits.type), notInArray(waits.type, fullTypes))))
      .orderBy(...groupFirst, waits.tier, waits.position)
      .limit(1);
    return first;
  }

  private async enter(change: Omit<typeof seatChanges.$inferInsert, "roundId" | "grade">): Promise<void> {
    await this.tx.insert(seatChanges).values({ ...change, roundId: this.round.id, grade: this.grade });
  }

  private async log(
    seat: Seat,
    { source, reason }: { source?: SeatSource; reason?: string | null },
    actor = this.actor,
  ): Promise<void> {
    const { roundId, applicationId, grade, schoolId, status } = seat;
    await this.enter({ kind: status, applicationId, schoolId, source, reason });
    await recordAudit(this.tx, actor, {
      action: `seat.${status}`,
      roundId,
      applicationId,
      reason: reason ?? undefined,
      details: { grade, schoolId, source },
    });
  }
}
