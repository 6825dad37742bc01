import { isSeatChange, type Listed, type Waiter, type YearChange } from "./list-changes";
import type { FreeSeat, SeatChange } from "./seat-ledger";
import { LATE_LINE, type Place, placeKey } from "./seats";

export const listedKey = ({ studentId, line }: Pick<Listed, "studentId" | "line">): string => `${line} ${studentId}`;

/** Negative when `a` has the earlier call on this seat. */
export function compareCalls({ reserve }: FreeSeat, a: Waiter, b: Waiter): number {
  const inGroup = ({ groups }: Waiter): number => Number(reserve !== undefined && groups?.includes(reserve) === true);
  return inGroup(b) - inGroup(a) || a.line - b.line || a.tier - b.tier || a.position - b.position;
}

export function firstWhoFits(seat: FreeSeat, waiters: Waiter[]): Waiter | undefined {
  let first: Waiter | undefined;
  for (const waiter of waiters)
    if (!seat.fullTypes.has(waiter.type) && (!first || compareCalls(seat, waiter, first) < 0)) first = waiter;
  return first;
}

/** A year's waiting lists rebuilt from its changes. It shares no code with the portal's. */
export class Lines {
  private readonly lists = new Map<string, Map<string, Waiter>>();
  private readonly paused = new Set<Waiter>();
  /** By student ID, the places whose waiting lists have made her an offer that is still open. */
  private readonly offers = new Map<string, Set<string>>();

  at(place: Place): Waiter[] {
    return [...this.list(place).values()];
  }

  find(listed: Listed): Waiter | undefined {
    return this.list(listed).get(listedKey(listed));
  }

  /** A late applicant has one offer at a time, so while she has one a list need not make her another. */
  mustBeOffered(waiter: Waiter): boolean {
    return waiter.line !== LATE_LINE || !(this.paused.has(waiter) || this.offers.get(waiter.studentId)?.size);
  }

  apply(change: YearChange): void {
    if (isSeatChange(change)) return this.noteOffer(change);
    if (!("studentId" in change)) return;
    const waiter = this.find(change);
    if (change.kind === "joined") this.list(change).set(listedKey(change), change);
    else if (change.kind === "left") this.list(change).delete(listedKey(change));
    else if (waiter && change.kind === "paused") this.paused.add(waiter);
    else if (waiter) this.paused.delete(waiter);
  }

  private noteOffer(change: SeatChange): void {
    const { studentId, kind, source } = change;
    if (studentId === undefined || kind === "passed") return;
    if (kind === "offered" && source === "waiting_list")
      this.offers.set(studentId, (this.offers.get(studentId) ?? new Set<string>()).add(placeKey(change)));
    else this.offers.get(studentId)?.delete(placeKey(change));
  }

  private list(place: Place): Map<string, Waiter> {
    const key = placeKey(place);
    if (!this.lists.has(key)) this.lists.set(key, new Map());
    return this.lists.get(key)!;
  }
}
