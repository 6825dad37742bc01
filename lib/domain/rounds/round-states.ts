export const ROUND_STATES = ["draft", "open", "closed", "frozen", "drawn", "matched", "published", "finished"] as const;
export type RoundState = (typeof ROUND_STATES)[number];

/** Every legal move. None leads back from the freeze, so a lottery can never be drawn again. */
export const MOVES = {
  open: { from: "draft", to: "open" },
  close: { from: "open", to: "closed" },
  reopen: { from: "closed", to: "open" },
  freeze: { from: "closed", to: "frozen" },
  draw: { from: "frozen", to: "drawn" },
  match: { from: "drawn", to: "matched" },
  publish: { from: "matched", to: "published" },
  finish: { from: "published", to: "finished" },
} as const satisfies Record<string, { from: RoundState; to: RoundState }>;
export type Move = keyof typeof MOVES;

export function hasReached(state: RoundState, milestone: RoundState): boolean {
  return ROUND_STATES.indexOf(state) >= ROUND_STATES.indexOf(milestone);
}

/** "done" means that the move was made already, so a double click or a retry has nothing to do. */
export function moveStatus(state: RoundState, move: Move): "legal" | "done" | "illegal" {
  const { from, to } = MOVES[move];
  if (state === from) return "legal";
  const done = move === "reopen" ? state === to : hasReached(state, to);
  return done ? "done" : "illegal";
}
