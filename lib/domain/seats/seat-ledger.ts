import type { Snapshot } from "../lottery/snapshot-types";
import type { Placement } from "../results/outcome-types";
import { SEAT_STATUSES, type SeatSource } from "./seats";

export const CHANGE_KINDS = [...SEAT_STATUSES, "resized", "retyped"] as const;

/** One thing that happened to a seat after publishing. Its kind is the seat's new status, or a decision. */
export interface SeatChange {
  kind: (typeof CHANGE_KINDS)[number];
  grade: string;
  /** Absent for "retyped". */
  schoolId?: string;
  studentId?: string;
  /** For a seat that is new to the child. Without it, "held" is an offer that she accepted. */
  source?: SeatSource;
  /** For "resized": the school's seats and caps from then on. */
  seats?: number;
  quotas?: [type: string, cap: number][];
  /** For "retyped": the child's type as a repair corrected it, if she has one. */
  type?: string;
  reason?: string;
}

interface Run {
  snapshot: Snapshot;
  placements: Placement[];
}

interface Room {
  seats: number;
  caps: Map<string, number>;
  /** Student IDs, of those who hold or are offered a seat. */
  taken: Set<string>;
}

const keyOf = ({ grade, schoolId }: { grade: string; schoolId?: string | null }): string =>
  JSON.stringify([grade, schoolId]);

/**
 * Replays the changes from the published run, and says where one breaks a rule: a second seat, a seat beyond the
 * school's room without a decision, a decision without a reason, or a repair's offer that no repair gave.
 */
export function checkSeatChanges([published, ...repairs]: Run[], changes: SeatChange[]): string[] {
  if (!published) return ["The published run is not in the bundle."];
  const rooms = new Map<string, Room>();
  const types = new Map<string, string | undefined>();
  for (const { grade, schools, students } of published.snapshot.markets) {
    for (const { id, seats, quotas } of schools)
      rooms.set(keyOf({ grade, schoolId: id }), { seats, caps: new Map(quotas), taken: new Set() });
    for (const { id, type } of students) types.set(id, type);
  }
  const held = new Map<string, Room>();
  for (const placement of published.placements) {
    const room = rooms.get(keyOf(placement));
    if (!room) continue;
    room.taken.add(placement.studentId);
    held.set(placement.studentId, room);
  }

  function fits({ seats, caps, taken }: Room, studentId: string): boolean {
    const type = types.get(studentId);
    const cap = type === undefined ? undefined : caps.get(type);
    return (
      taken.size < seats && (cap === undefined || [...taken].filter((other) => types.get(other) === type).length < cap)
    );
  }

  function give(room: Room, { schoolId, source, reason }: SeatChange, studentId: string): string | null {
    const fitted = fits(room, studentId);
    room.taken.add(studentId);
    if (source !== "repair" && source !== "admin")
      return fitted ? null : "there was no room, and no decision to go over";
    if (!reason?.trim()) return "the decision gives no reason";
    const repaired = (run: Run): boolean =>
      run.placements.some((each) => each.studentId === studentId && each.schoolId === schoolId);
    return source === "repair" && !repairs.some(repaired) ? "no repair places her there" : null;
  }

  function apply(change: SeatChange): string | null {
    const { kind, studentId = "", type, seats = 0 } = change;
    if (kind === "retyped") {
      types.set(studentId, type);
      const givesType = ({ snapshot }: Run): boolean =>
        snapshot.markets.some(({ students }) => students.some((each) => each.id === studentId && each.type === type));
      return repairs.some(givesType) ? null : "no repair gives her that type";
    }
    const room = rooms.get(keyOf(change));
    if (!room) return "the school does not have that grade";
    if (kind === "resized") {
      room.seats = seats;
      room.caps = new Map(change.quotas);
      return change.reason?.trim() ? null : "the decision gives no reason";
    }
    const isNew = kind === "offered" || change.source !== undefined;
    if (!isNew && !room.taken.has(studentId)) return "she had no seat or offer there";
    if (kind === "offered") return give(room, change, studentId);
    if (kind === "held") {
      if (held.has(studentId)) return "she would hold two seats";
      held.set(studentId, room);
      return isNew ? give(room, change, studentId) : null;
    }
    const wasHeld = held.get(studentId) === room && held.delete(studentId);
    room.taken.delete(studentId);
    if (wasHeld && kind === "lapsed") return "a seat that is held cannot lapse";
    return kind === "released" && !change.reason?.trim() ? "the decision gives no reason" : null;
  }

  return changes.flatMap((change, index) => {
    const fault = apply(change);
    const who = [change.studentId && `student ${change.studentId}`, change.schoolId && `school ${change.schoolId}`];
    return fault ? `Change ${index + 1} (${change.kind}: ${who.filter(Boolean).join(", ")}): ${fault}.` : [];
  });
}
