const STEPS = ["draft", "open", "closed", "frozen", "drawn", "matched", "published", "finished"] as const;
export const ROUND_STATES = [...STEPS, "cancelled"] as const;
export type RoundState = (typeof ROUND_STATES)[number];

const TABLE = {
  open: { from: ["draft"], to: "open" },
  close: { from: ["open"], to: "closed" },
  reopen: { from: ["closed"], to: "open" },
  freeze: { from: ["closed"], to: "frozen" },
  draw: { from: ["frozen"], to: "drawn" },
  match: { from: ["drawn"], to: "matched" },
  publish: { from: ["matched"], to: "published" },
  /** Made by closing the round's year. */
  finish: { from: ["published"], to: "finished" },
  cancel: { from: ["draft", "open", "closed", "frozen"], to: "cancelled" },
} as const;
export type Move = keyof typeof TABLE;

/** Every legal move. None leads back from the freeze or away from a draw, so a lottery can never be drawn again. */
export const MOVES: Record<Move, { from: readonly RoundState[]; to: RoundState }> = TABLE;

/** A cancelled round counts as having reached no step. */
export function hasReached(state: RoundState, milestone: RoundState): boolean {
  if (state === "cancelled" || milestone === "cancelled") return state === milestone;
  return STEPS.indexOf(state) >= STEPS.indexOf(milestone);
}

export const UNFROZEN: RoundState[] = ["draft", "open", "closed"];
/** From opening until publishing. */
export const UNDER_WAY: RoundState[] = ["open", "closed", "frozen", "drawn", "matched"];

export const isUnfrozen = (state: RoundState): boolean => UNFROZEN.includes(state);
export const isOver = (state: RoundState): boolean => state === "finished" || state === "cancelled";

/** "done" means that the move was made already, so a double click or a retry has nothing to do. */
export function moveStatus(state: RoundState, move: Move): "legal" | "done" | "illegal" {
  const { from, to } = MOVES[move];
  if (from.includes(state)) return "legal";
  const done = move === "reopen" ? state === to : hasReached(state, to);
  return done ? "done" : "illegal";
}
