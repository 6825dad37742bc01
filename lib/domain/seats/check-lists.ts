import { type Criterion, tierLadder } from "@/lib/domain/rounds/policy";
import { firstWhoFits, Lines } from "./line-ledger";
import { isSeatChange, type ListChange, type YearChange } from "./list-changes";
import { type Run, type RunWait, standsAlike, waitKey, waitsOfRun } from "./run-waits";
import { Ledger, type SeatChange } from "./seat-ledger";
import { LATE_LINE, type Place, placeKey } from "./seats";

/** The rules of the waiting lists, as one round's bundle can see them. Each change is shown to `faultOf` before the ledger takes it. */
export class ListCheck {
  private readonly lines = new Lines();
  /** Places that have changed since every free seat was last offered. */
  private readonly unsettled = new Map<string, Place>();
  private readonly lastLine = new Map<string, number>();
  private readonly lateWaits = new Map<string, Place[]>();
  private readonly unjoined: Map<string, RunWait>;
  private standings: Map<string, RunWait> | undefined;
  private readonly ladder: Criterion[][];
  private ownLine: number | undefined;

  /** @param recorded False until the "carried" entry, in a year that began before its lists were recorded. */
  constructor(
    private readonly round: number,
    published: Run | undefined,
    private readonly ledger: Ledger,
    private recorded: boolean,
  ) {
    this.unjoined = published ? waitsOfRun(published, ({ schoolId }) => schoolId) : new Map();
    this.ladder = published ? tierLadder(published.snapshot.policy) : [];
    this.standBy(published);
  }

  /** From now on the round's children stand as this run has them. */
  standBy(run: Run | undefined): void {
    this.standings = run && waitsOfRun(run, () => null);
  }

  faultOf(change: YearChange): string | null {
    const fault = this.brokenRule(change);
    this.lines.apply(change);
    if ("schoolId" in change && change.schoolId)
      this.unsettled.set(placeKey(change), { grade: change.grade, schoolId: change.schoolId });
    // A change of type, or the end of a late applicant's offer, can free a seat or a child anywhere that she waits.
    if (isSeatChange(change) && change.studentId)
      for (const place of this.placesOf(change)) this.unsettled.set(placeKey(place), place);
    return fault;
  }

  /** @param settled Whether the year offers each seat as it comes free, so that none may be free now. */
  faultsAtEnd(settled: boolean): string[] {
    const kept = settled && this.recorded ? this.keptFree() : null;
    return [
      ...Array.from(
        this.unjoined.values(),
        ({ studentId, schoolId }) =>
          `Student ${studentId} was never put on the waiting list of school ${schoolId}, which she ranked above her placement.`,
      ),
      ...(kept ? [`At the end of the record, ${kept}.`] : []),
    ];
  }

  private placesOf(change: SeatChange): Place[] {
    const seated =
      change.kind === "retyped"
        ? this.ledger.liveSeats().filter(({ studentId }) => studentId === change.studentId)
        : [];
    return [...seated, ...(this.lateWaits.get(change.studentId!) ?? [])];
  }

  private brokenRule(change: YearChange): string | null {
    if (change.kind === "carried") this.recorded = true;
    if (!this.recorded) {
      if (isSeatChange(change) && change.round === this.round && change.kind !== "set_aside") this.unjoined.clear();
      return null;
    }
    switch (change.kind) {
      case "settled":
        return this.keptFree();
      case "joined":
        return this.joinFault(change);
      case "left":
      case "resumed":
        return this.lines.find(change) ? null : "she was not waiting there";
      case "paused":
        return this.pauseFault(change);
      case "offered":
        return change.source === "waiting_list" ? this.offerFault(change) : null;
      default:
        return null;
    }
  }

  private joinFault(join: ListChange & { kind: "joined" }): string | null {
    const { cause, line, studentId } = join;
    if (cause === "sibling" && !this.ledger.holdsSeat(join.sibling ?? "")) return "her sibling holds no seat";
    if (line === LATE_LINE) {
      this.lateWaits.set(studentId, [...(this.lateWaits.get(studentId) ?? []), join]);
      const earlier =
        cause === "late" &&
        this.lines.at(join).find((other) => other.line === LATE_LINE && other.position >= join.position);
      return earlier ? `she came after student ${earlier.studentId}, and is given an earlier arrival` : null;
    }
    if (cause === "late" || cause === "returned") return "a late applicant stands in a lottery's line";
    if (cause === "lottery") {
      if (line < (this.lastLine.get(placeKey(join)) ?? line)) return "her round stands ahead of an earlier one";
      this.lastLine.set(placeKey(join), line);
    }
    if (join.round !== this.round) return null;
    this.unjoined.delete(waitKey(join));
    if (line !== (this.ownLine ??= line)) return "she stands in another line than the rest of her round";
    const due = this.standings?.get(waitKey(join));
    if (due && cause === "sibling") {
      const isSiblingTier = join.tier === due.tier || this.ladder[join.tier - 1]?.includes("sibling");
      return isSiblingTier && join.position === due.position && join.type === due.type
        ? null
        : "a sibling does not give her that place";
    }
    return cause === "carried" || (due && standsAlike(due, join))
      ? null
      : "the run gives her another place in that line, or none";
  }

  private pauseFault(pause: ListChange & { kind: "paused" }): string | null {
    const waiter = this.lines.find(pause);
    if (waiter?.line !== LATE_LINE) return "only a late applicant who waits there can be passed over";
    const lacksType = waiter.type === undefined && this.ledger.room(pause)?.caps.size;
    return pause.cause === "type" && !lacksType ? "no quota there needs her type" : null;
  }

  private offerFault({ studentId, grade, schoolId = "", reserve, type }: SeatChange): string | null {
    const place = { grade, schoolId };
    const [seat, waiters] = [this.ledger.freeSeat(place), this.lines.at(place)];
    // The ledger names this fault.
    if (!seat) return null;
    const her = waiters.find((each) => each.studentId === studentId);
    const first = firstWhoFits(
      seat,
      waiters.filter((each) => each === her || this.lines.mustBeOffered(each)),
    );
    if (first && first !== her)
      return `the offer skipped student ${first.studentId}, who was waiting ahead of her and fits`;
    if (!her) return "she was not waiting there";
    if (her.type !== type) return "she waited as another type";
    return seat.reserve === reserve ? null : "the free seat was of another reserve";
  }

  private keptFree(): string | null {
    const faults = [...this.unsettled.values()].flatMap((place) => {
      const seat = this.ledger.freeSeat(place);
      const first =
        seat &&
        firstWhoFits(
          seat,
          this.lines.at(place).filter((each) => this.lines.mustBeOffered(each)),
        );
      return first
        ? `school ${place.schoolId} kept a seat free in grade ${place.grade} while student ${first.studentId} waited for it`
        : [];
    });
    this.unsettled.clear();
    return faults.join("; ") || null;
  }
}
