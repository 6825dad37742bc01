import "server-only";
import type { SeatBook } from "./seat-book";
import { Place, placeKey, LATE_LINE, lateTier } from "@/lib/domain/seats/seats";
import { findChild, reviewLateList } from "../applications/application";
import { noticeGuardians } from "../notices/enqueue-notices";
import { nextOffers } from "./owed-seats";
import { StoredWait } from "./vacancies";

/** The schools that may have room since a change of the book began, and the offering of that room. */
export class FreedSeats {
  offersMade = 0;
  private readonly freed = new Map<string, Place>();
  private readonly filling = new Set<string>();

  constructor(private readonly book: SeatBook) {}

  note({ grade, schoolId }: Place): void {
    this.freed.set(placeKey({ grade, schoolId }), { grade, schoolId });
  }

  async fillAll(): Promise<void> {
    for (const [key, place] of this.freed) {
      this.freed.delete(key);
      await this.fill(place);
    }
  }

  /** Offers each free seat of a school to the first child waiting who fits. */
  private async fill(place: Place): Promise<void> {
    if (this.filling.has(placeKey(place))) return;
    this.filling.add(placeKey(place));
    const { book } = this;
    await book.lists.notePauses(place);
    for (let owed; (owed = await nextOffers(book.tx, book.year.id, place)).length > 0;) {
      // An offer to a late applicant can move other schools' lists, so those go one at a time.
      const firstLate = owed.findIndex(({ line }) => line === LATE_LINE);
      if (firstLate === 0 && !(await this.clearWayFor(owed[0]!))) continue;
      const offered = firstLate < 0 ? owed : owed.slice(0, Math.max(firstLate, 1));
      await book.offerFromList(offered);
      this.offersMade += offered.length;
      if (firstLate < 0) break;
    }
    this.filling.delete(placeKey(place));
  }

  /**
   * A late applicant has one offer at a time, the best that she can get. So her higher choices are filled first, and false
   * says that this made offers; or else an offer that she ranked lower gives way, and she waits there again in her place.
   */
  private async clearWayFor({ childId, applicationId, choice }: StoredWait): Promise<boolean> {
    const before = this.offersMade;
    for (const wait of await this.book.lists.of(childId))
      if (wait.applicationId === applicationId && wait.choice < choice) await this.fill(wait);
    if (this.offersMade > before) return false;
    for (const seat of await this.book.liveSeatsOf(childId)) {
      if (seat.applicationId !== applicationId || seat.status !== "offered" || seat.source !== "waiting_list") continue;
      await this.book.end(seat, "replaced");
      await noticeGuardians(this.book.tx, applicationId, { kind: "offerReplaced" });
      const { roundId, grade, schoolId, type } = seat;
      const { listEnteredAt } = await findChild(applicationId, this.book.tx);
      await this.book.joinLate(
        {
          childId,
          applicationId,
          roundId,
          grade,
          schoolId,
          type,
          choice: seat.choice!,
          tier: lateTier(this.book.year.lateByTier),
          groups: [],
        },
        listEnteredAt && listEnteredAt < seat.createdAt ? listEnteredAt : seat.createdAt,
      );
      await reviewLateList(this.book.tx, applicationId);
    }
    return true;
  }
}
