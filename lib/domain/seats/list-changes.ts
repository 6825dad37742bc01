import { CHANGE_KINDS, type SeatChange } from "./seat-ledger";
import type { Place } from "./seats";

/**
 * Why a child joins a list: her round published; she applied late; a better offer replaced the one that she had here; a
 * repair; her type or priority was stated anew; a sibling accepted a seat there; or she was waiting when the record began.
 */
export const JOIN_CAUSES = ["lottery", "late", "returned", "repair", "updated", "sibling", "carried"] as const;

/**
 * Why she leaves one: it offered her a seat; she has a seat there by another way; she took a school that she ranked higher;
 * her family left it; she withdrew; she has a better place on it; two records were merged; or the year closed.
 */
export const LEAVE_CAUSES = [
  "offered",
  "seated",
  "better",
  "left",
  "withdrawn",
  "moved",
  "merged",
  "closed",
  "repair",
  "updated",
  "sibling",
] as const;

/** A late applicant is passed over while her type is unknown, or while a lottery that opened before she came is under way. */
export const PAUSE_CAUSES = ["type", "round"] as const;

export type JoinCause = (typeof JOIN_CAUSES)[number];
export type LeaveCause = (typeof LEAVE_CAUSES)[number];
export type PauseCause = (typeof PAUSE_CAUSES)[number];

/** One child on one list. She can stand in its late line and in a round's for a moment at once. */
export interface Listed extends Place {
  studentId: string;
  line: number;
}

export interface Waiter extends Listed {
  round: number;
  tier: number;
  position: number;
  type?: string;
  groups?: string[];
}

/**
 * One thing that happened to a year's waiting lists. "settled" says that every free seat had been offered, and "carried" that
 * the lists were not recorded before it.
 */
export type ListChange =
  | ({ kind: "joined"; cause: JoinCause; /** Her student ID. */ sibling?: string } & Waiter)
  | ({ kind: "left"; cause: LeaveCause } & Listed)
  | ({ kind: "paused"; cause: PauseCause } & Listed)
  | ({ kind: "resumed" } & Listed)
  | { kind: "repaired"; round: number; hash: string }
  | { kind: "settled" }
  | { kind: "carried" };

export type YearChange = SeatChange | ListChange;

const SEAT_KINDS = new Set<string>(CHANGE_KINDS);
export const isSeatChange = (change: YearChange): change is SeatChange => SEAT_KINDS.has(change.kind);
