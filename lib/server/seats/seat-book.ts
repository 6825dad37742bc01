import "server-only";
import { and, eq, sql, type SQL } from "drizzle-orm";
import { amongIds, insertEach } from "@/db/bulk";
import type { Transaction } from "@/db/client";
import { applications, capacities, seatChanges, seats, waits } from "@/db/schema";
import { type Capacity, LATE_LINE, type Place, type SeatEnding, type SeatStatus } from "@/lib/domain/seats/seats";
import type { Actor } from "../access/actor";
import { type Application } from "../applications/application";
import { noticeEach } from "../notices/enqueue-notices";
import { recordAudit, recordAudits } from "../platform/audit";
import { found } from "../platform/errors";
import { getYear, type Year } from "../years/year";
import { reviewSiblingWaits } from "./sibling-waits";
import { canBeTold, clockWaits, inBook, isLive } from "./vacancies";
import { type NewWait, WaitingLists } from "./waiting-lists";
import { FreedSeats } from "./freed-seats";
import { Owed } from "./owed-seats";

export type Seat = typeof seats.$inferSelect;
/** Whose a seat or a wait is, and by which application. */
export type Holder = Pick<Seat, "childId" | "applicationId" | "roundId">;
export type NewSeat = Holder &
  Place &
  Pick<Seat, "choice" | "type" | "source"> &
  Partial<Pick<Seat, "reserve" | "reason">>;
export type GivenSeat = NewSeat & { status: "held" | "offered" };
export type SeatEntry = Omit<typeof seatChanges.$inferInsert, "yearId">;

const WAITING_LIST: Actor = { userId: null, email: "waiting list", role: "admin" };

export const holderOf = ({ id, childId, roundId }: Pick<Application, "id" | "childId" | "roundId">): Holder => ({
  applicationId: id,
  childId,
  roundId,
});

/**
 * The only writer of a year's seats. Each change is entered in `seat_changes` as it is made, which is what audit bundles
 * carry. The caller holds the year's lock.
 */
export class SeatBook {
  private readonly freed = new FreedSeats(this);
  private readonly households = new Set<string>();
  private hasChanged = false;
  readonly lists: WaitingLists;

  private constructor(
    readonly tx: Transaction,
    readonly year: Year,
    readonly actor: Actor,
  ) {
    this.lists = new WaitingLists(tx, year.id);
  }

  /** Runs `work` alone in the year's book, and then offers whatever seats it freed. */
  static async change<Value>(
    tx: Transaction,
    actor: Actor,
    yearId: number,
    work: (book: SeatBook) => Promise<Value>,
  ): Promise<Value> {
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('fairseat seats'), ${yearId})`);
    const book = new SeatBook(tx, await getYear(yearId, tx), actor);
    const value = await work(book);
    await reviewSiblingWaits(book, [...book.households]);
    if (book.year.automatic) await book.offerFreed();
    return value;
  }

  /** When an offer that is told of now will lapse. */
  get lapseTime(): SQL {
    return sql`now() + make_interval(hours => ${this.year.offerHours})`;
  }

  at(table: Parameters<typeof inBook>[0], place?: Partial<Place>): SQL | undefined {
    return inBook(table, this.year.id, place);
  }

  liveSeatsOf(childId: string): Promise<Seat[]> {
    return this.tx
      .select()
      .from(seats)
      .where(and(this.at(seats), eq(seats.childId, childId), isLive))
      .orderBy(seats.id);
  }

  async joinLate(wait: Omit<NewWait, "position" | "line">, arrived?: Date): Promise<void> {
    await this.lists.addLate(wait, arrived);
    this.mayHaveRoom(wait);
  }

  /** Has sibling priority looked at for her household before any seat is offered. */
  mayMoveSiblings(childId: string): void {
    this.households.add(childId);
  }

  /** Has a school's list looked at before the change ends. */
  mayHaveRoom(place: Place): void {
    this.freed.note(place);
  }

  /** Gives seats of one source that are new to their children, and ends their waits there. It tells no family. */
  async give(given: GivenSeat[], actor = this.actor): Promise<void> {
    await this.store(given, actor);
    await this.lists.end(given, "seated");
  }

  private async store(given: GivenSeat[], actor: Actor): Promise<void> {
    const yearId = this.year.id;
    await insertEach(this.tx, seats, given, (seat) => {
      const { childId, applicationId, roundId, grade, schoolId, choice, type, source, status, reserve, reason } = seat;
      return {
        yearId,
        childId,
        applicationId,
        roundId,
        grade,
        schoolId,
        choice,
        type,
        source,
        status,
        reserve,
        reason,
      };
    });
    await this.log(given, actor, true);
  }

  /** Starts the time to answer these offers. One that rights a wrong stands until it is answered. */
  async startClocks(which: SQL | undefined): Promise<Seat[]> {
    return this.tx
      .update(seats)
      .set({ lapsesAt: this.lapseTime })
      .where(and(this.at(seats), clockWaits, which))
      .returning();
  }

  /** Puts off the end of these offers to a full time from now, or with `stop` leaves it open. */
  async holdClocks(which: SQL | undefined, stop: boolean): Promise<Seat[]> {
    return this.tx
      .update(seats)
      .set({ lapsesAt: stop ? null : sql`greatest(${seats.lapsesAt}, ${this.lapseTime})` })
      .where(and(this.at(seats), which))
      .returning();
  }

  /** Staff have reached her family themselves. */
  async markTold(childId: string): Promise<Seat[]> {
    const hers = eq(seats.childId, childId);
    await this.tx
      .update(seats)
      .set({ toldAt: sql`now()` })
      .where(and(this.at(seats), hers, eq(seats.status, "offered")));
    return this.startClocks(hers);
  }

  /** An offer that is a decision or a repair. */
  async offer(seat: NewSeat): Promise<void> {
    await this.give([{ ...seat, status: "offered" }]);
    await this.tellOf([seat]);
  }

  /** Offers seats of one school to the children at the head of its line. */
  async offerFromList(owed: Owed[]): Promise<void> {
    const offers = owed.map((wait): GivenSeat => ({ ...wait, source: "waiting_list", status: "offered" }));
    await this.store(offers, WAITING_LIST);
    await this.lists.endOffered(owed);
    await this.tellOf(offers);
  }

  /** No clock starts for an offer that no notice can tell of. The offers are of one school. */
  private async tellOf(offers: NewSeat[]): Promise<void> {
    const theirs = amongIds(
      seats.childId,
      offers.map(({ childId }) => childId),
    );
    const timed = await this.startClocks(and(this.at(seats, offers[0]), theirs, canBeTold()));
    const withClock = new Set(timed.map(({ applicationId }) => applicationId));
    const without = offers.map(({ applicationId }) => applicationId).filter((id) => !withClock.has(id));
    const answerBy = timed[0]?.lapsesAt?.toISOString();
    if (answerBy) await noticeEach(this.tx, { kind: "offer", answerBy }, amongIds(applications.id, [...withClock]));
    if (without.length > 0) await noticeEach(this.tx, { kind: "offer" }, amongIds(applications.id, without));
  }

  async end(ended: Seat | Seat[], status: SeatEnding, reason?: string): Promise<void> {
    const all = [ended].flat();
    if (all.length === 0) return;
    await this.tx
      .update(seats)
      .set({ status })
      .where(
        sql`${seats.id} in (select jsonb_array_elements_text(${JSON.stringify(all.map(({ id }) => id))}::jsonb)::bigint)`,
      );
    await this.log(
      all.map((seat) => ({ ...seat, status, reason })),
      this.actor,
    );
    for (const { childId, acceptedAt } of all) if (acceptedAt) this.mayMoveSiblings(childId);
    // A late applicant's other lists were passing her over while she had this offer.
    const offered = all.filter((seat) => seat.status === "offered").map(({ childId }) => childId);
    const resumed = await this.tx
      .select()
      .from(waits)
      .where(and(this.at(waits), eq(waits.line, LATE_LINE), amongIds(waits.childId, offered)));
    for (const place of [...all, ...resumed]) this.mayHaveRoom(place);
  }

  /** Turns an offer into her seat. Her earlier seat must have been ended. */
  async take(offer: Seat): Promise<void> {
    await this.tx
      .update(seats)
      .set({ status: "held", acceptedAt: sql`now()` })
      .where(eq(seats.id, offer.id));
    this.mayMoveSiblings(offer.childId);
    await this.log([{ ...offer, status: "held", reason: null }], this.actor);
    for (const wait of await this.lists.of(offer.childId)) if (wait.line === LATE_LINE) this.mayHaveRoom(wait);
  }

  async resize(
    roundId: number,
    { grade, schoolId }: Place,
    change: (capacity: Capacity) => Capacity,
    reason: string,
  ): Promise<void> {
    const place = { grade, schoolId };
    const [stored] = await this.tx.select().from(capacities).where(this.at(capacities, place));
    const { seats, quotas, reserves } = change(found(grade && schoolId ? stored : null));
    await this.tx.update(capacities).set({ seats, quotas, reserves }).where(this.at(capacities, place));
    await this.enter([{ kind: "resized", roundId, ...place, seats, quotas, reserves, reason }]);
    await recordAudit(this.tx, this.actor, {
      action: "seat.resized",
      roundId,
      reason,
      details: { ...place, seats, quotas },
    });
    this.mayHaveRoom(place);
  }

  /** The seat and offers that came by this application count against another quota from now on. */
  async retype({ applicationId, roundId }: Holder, grade: string, type: string | null, reason: string): Promise<void> {
    const hers = and(eq(seats.applicationId, applicationId), isLive);
    const retyped = await this.tx.update(seats).set({ type }).where(hers).returning();
    for (const seat of retyped) this.mayHaveRoom(seat);
    await this.enter([{ kind: "retyped", roundId, grade, applicationId, type, reason }]);
    await recordAudit(this.tx, this.actor, {
      action: "seat.retyped",
      roundId,
      applicationId,
      reason,
      details: { grade, type: type ?? undefined },
    });
  }

  /** Offers every free seat of the year. Returns how many offers that made. */
  async offerAll(): Promise<number> {
    const before = this.freed.offersMade;
    for (const place of await this.tx.select().from(capacities).where(this.at(capacities))) this.mayHaveRoom(place);
    await this.offerFreed();
    return this.freed.offersMade - before;
  }

  enter(entries: SeatEntry[]): Promise<void> {
    this.hasChanged ||= entries.length > 0;
    return insertEach(this.tx, seatChanges, entries, (entry) => {
      const { kind, roundId, grade, schoolId, applicationId, source, seats, quotas, reserves } = entry;
      const { fillOrder, reserve, type, reason } = entry;
      const yearId = this.year.id;
      return {
        yearId,
        kind,
        roundId,
        grade,
        schoolId,
        applicationId,
        source,
        seats,
        quotas,
        reserves,
        fillOrder,
        reserve,
        type,
        reason,
      };
    });
  }

  private async offerFreed(): Promise<void> {
    await this.freed.fillAll();
    if (this.hasChanged || this.lists.hasChanged) await this.lists.enter([{ kind: "settled" }]);
    this.hasChanged = this.lists.hasChanged = false;
  }

  private async log(
    changed: (Omit<NewSeat, "choice"> & { status: SeatStatus })[],
    actor: Actor,
    isNew = false,
  ): Promise<void> {
    await this.enter(
      changed.map(({ status: kind, roundId, applicationId, grade, schoolId, source, type, reserve, reason }) => ({
        kind,
        roundId,
        applicationId,
        grade,
        schoolId,
        reason,
        source: isNew ? source : null,
        type: isNew ? type : null,
        reserve: isNew ? reserve : null,
      })),
    );
    // The run accounts for the seats that it gives outright.
    const worthLogging = changed.filter(({ status, source }) => !(isNew && status === "held" && source === "match"));
    await recordAudits(
      this.tx,
      actor,
      worthLogging.map(({ status, roundId, applicationId, grade, schoolId, source, reason }) => ({
        action: `seat.${status}`,
        roundId,
        applicationId,
        reason: reason ?? undefined,
        details: { grade, schoolId, source: isNew ? source : undefined },
      })),
    );
  }
}
