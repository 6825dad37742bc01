import type { JoinCause, LeaveCause } from "./list-changes";

export const MOVES_IN_LINE = [
  "offered",
  "left",
  "correctedBehind",
  "correctedAhead",
  "lottery",
  "priority",
  "returned",
] as const;
export type MoveInLine = (typeof MOVES_IN_LINE)[number];

/** How a child came to her present place, since she last joined the list. */
export interface PlaceHistory {
  startedAt: number;
  since: JoinCause;
  moves: { move: MoveInLine; children: number }[];
}

/** Joins and leaves ahead of her, counted by cause. */
export interface ChangesAhead {
  kind: "joined" | "left";
  cause: JoinCause | LeaveCause;
  children: number;
}

export function placeHistory(place: number, since: JoinCause, ahead: ChangesAhead[]): PlaceHistory {
  const counts = new Map<MoveInLine, number>();
  const note = (move: MoveInLine, children: number): unknown => counts.set(move, (counts.get(move) ?? 0) + children);
  let [back, corrected] = [0, 0];
  for (const { kind, cause, children } of ahead) {
    const change = kind === "joined" ? children : -children;
    back += change;
    // A correction takes a child off the list and puts her on again, which moves nobody if she stays ahead.
    if (cause === "repair" || cause === "updated" || cause === "sibling") corrected += change;
    else if (kind === "left") note(cause === "offered" ? "offered" : "left", children);
    else note(cause === "lottery" || cause === "returned" ? cause : "priority", children);
  }
  note(corrected > 0 ? "correctedAhead" : "correctedBehind", Math.abs(corrected));
  return {
    startedAt: place - back,
    since,
    moves: MOVES_IN_LINE.flatMap((move) => (counts.get(move) ? { move, children: counts.get(move)! } : [])),
  };
}
