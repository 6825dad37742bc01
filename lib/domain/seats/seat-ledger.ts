import type { Policy } from "@/lib/domain/rounds/policy";
import { type Place, placeKey, SEAT_STATUSES, type SeatSource } from "./seats";

/** The kinds that a bundle of format 1 can hold. */
export const FORMAT_1_KINDS: SeatChange["kind"][] = [
  "offered",
  "held",
  "declined",
  "lapsed",
  "released",
  "exchanged",
  "withdrawn",
  "resized",
  "retyped",
];
export const CHANGE_KINDS = [...SEAT_STATUSES, "resized", "retyped", "opened", "set_aside", "passed"] as const;

/**
 * One thing that happened to a year's seats. Its kind is a seat's new status, or one of these:
 * "opened", a school's grade enters the book; "resized" and "retyped", decisions; "set_aside", a later round takes free
 * seats, or with none gives back what it has left; "passed", a placement is not given, as the child has no use for it.
 */
export interface SeatChange {
  kind: (typeof CHANGE_KINDS)[number];
  /** The id of the round that it belongs to. Absent where all belong to the bundle's own. */
  round?: number;
  grade: string;
  /** Absent for "retyped". */
  schoolId?: string;
  studentId?: string;
  /** For a seat that is new to the child. Without it, "held" is an offer that she accepted. */
  source?: SeatSource;
  /** For "opened" and "resized": the school's seats and caps from then on. */
  seats?: number;
  quotas?: [type: string, cap: number][];
  /** Like `quotas`, but in a year's changes only. For "set_aside" both are those of the round's share. */
  reserves?: { group: string; seats: number }[];
  /** For "opened". */
  fillOrder?: Policy["fillOrder"];
  /** The group whose reserved seat a new seat is. */
  reserve?: string;
  /** The child's type, if she has one: for "retyped", and in a year's changes for each seat that is new to her. */
  type?: string;
  reason?: string;
}

export const isPlacement = ({ source }: Pick<SeatChange, "source">): boolean =>
  source === "match" || source === "nearest";

interface Room {
  seats: number;
  caps: Map<string, number>;
  reserves: NonNullable<SeatChange["reserves"]>;
  openFirst: boolean;
  setAside: number;
  share: SeatChange | null;
  /** By student ID, those who hold or are offered a seat. */
  taken: Map<string, Pick<SeatChange, "type" | "round" | "reserve">>;
}

/** The next seat that a waiting list has to give. */
export interface FreeSeat {
  /** The group that has first call on it. */
  reserve: string | undefined;
  fullTypes: Set<string | undefined>;
}

export interface LiveSeat extends Place {
  studentId: string;
  status: "held" | "offered";
}

/** A book of seats rebuilt from its changes. It shares no code with the portal's. */
export class Ledger {
  private readonly rooms = new Map<string, Room>();
  private readonly held = new Map<string, Room>();

  room(place: Pick<SeatChange, "grade" | "schoolId">): Room | undefined {
    return this.rooms.get(placeKey(place));
  }

  /** Null while the school is full, counting what a later round has set aside, which that round may fill with any one type. */
  freeSeat(place: Place): FreeSeat | null {
    const room = this.room(place);
    if (!room || room.taken.size + room.setAside >= room.seats) return null;
    const { setAside, share } = room;
    const taken = [...room.taken.values()];
    const lent = (type: string): number => Math.min(setAside, new Map(share?.quotas).get(type) ?? Infinity);
    const full = [...room.caps].filter(
      ([type, cap]) => taken.filter((each) => each.type === type).length + lent(type) >= cap,
    );
    const reserved = room.reserves.map(({ group, seats }) => ({
      group,
      seats: Math.max(0, seats - (share?.reserves?.find((each) => each.group === group)?.seats ?? 0)),
    }));
    const open = { group: undefined, seats: reserved.reduce((left, { seats }) => left - seats, room.seats - setAside) };
    const next = (room.openFirst ? [open, ...reserved] : [...reserved, open]).find(
      ({ group, seats }) => taken.filter(({ reserve }) => reserve === group).length < seats,
    );
    return { reserve: next?.group, fullTypes: new Set(full.map(([type]) => type)) };
  }

  holdsSeat(studentId: string): boolean {
    return this.held.has(studentId);
  }

  /** Every seat that is held or offered. */
  liveSeats(): LiveSeat[] {
    return [...this.rooms].flatMap(([key, room]) => {
      const [grade, schoolId] = JSON.parse(key) as [string, string];
      return [...room.taken.keys()].map((studentId): LiveSeat => ({
        studentId,
        grade,
        schoolId,
        status: this.held.get(studentId) === room ? "held" : "offered",
      }));
    });
  }

  /** Returns the rule that the change breaks, if any. */
  apply(change: SeatChange): string | null {
    const { kind, studentId = "", seats = 0, reserves = [] } = change;
    const unexplained = change.reason?.trim() ? null : "the decision gives no reason";
    if (kind === "retyped") {
      for (const { taken } of this.rooms.values()) {
        const seat = taken.get(studentId);
        if (seat && seat.round === change.round) seat.type = change.type;
      }
      return unexplained;
    }
    const room = this.room(change);
    if (kind === "opened") {
      if (room) return "the school's seats were stated already";
      this.rooms.set(placeKey(change), {
        seats,
        caps: new Map(change.quotas),
        reserves,
        openFirst: change.fillOrder !== "reserved_first",
        setAside: 0,
        share: null,
        taken: new Map(),
      });
      return null;
    }
    if (!room) return "the school does not have that grade";
    if (kind === "passed") return null;
    if (kind === "resized") {
      Object.assign(room, { seats, caps: new Map(change.quotas), reserves });
      return unexplained;
    }
    if (kind === "set_aside") {
      Object.assign(room, { setAside: seats, share: change });
      return seats > Math.max(0, room.seats - room.taken.size) ? "that many seats were not free" : null;
    }

    const isNew = kind === "offered" || change.source !== undefined;
    if (!isNew && !room.taken.has(studentId)) return "she had no seat or offer there";
    if (kind === "held") {
      if (this.held.has(studentId)) return "she would hold two seats";
      this.held.set(studentId, room);
    }
    if (kind === "held" || kind === "offered") return isNew ? give(room, change, unexplained) : null;
    const wasHeld = this.held.get(studentId) === room && this.held.delete(studentId);
    room.taken.delete(studentId);
    if (wasHeld && (kind === "lapsed" || kind === "replaced" || kind === "expired"))
      return "a seat that is held cannot lapse";
    return kind === "released" ? unexplained : null;
  }
}

function fits({ seats, caps, setAside, taken }: Room, type: string | undefined): boolean {
  const cap = type === undefined ? undefined : caps.get(type);
  if (taken.size + setAside >= seats) return false;
  return cap === undefined || [...taken.values()].filter((other) => other.type === type).length < cap;
}

function give(room: Room, change: SeatChange, unexplained: string | null): string | null {
  const { studentId = "", source, type, round, reserve } = change;
  // A seat that was set aside is its round's to give, whatever has been decided since.
  const wasSetAside = isPlacement(change) && room.setAside > 0;
  const fitted = wasSetAside || fits(room, type);
  if (wasSetAside) room.setAside--;
  room.taken.set(studentId, { type, round, reserve });
  if (source === "repair" || source === "admin") return unexplained;
  return fitted ? null : "there was no room, and no decision to go over";
}
