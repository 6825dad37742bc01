import type { Criterion, PublishableMechanism } from "../rounds/policy";
import type { SchoolOutcome, SeatKind, Standing } from "./outcome-types";

/** A cutoff over fewer children than this could point at one of them. */
export const FEWEST_CHILDREN = 10;

/** One line of the public table: a school's open seats, one of its reserves, or its quota for one type. */
export type CutoffLine = { schoolId: string; reserve: Criterion | null; type: string | null; seats: number } & (
  | { status: "no_seats" | "withheld" | "not_full" | "full" }
  | { status: "cutoff"; cutoff: Standing }
  /** TTC: the priorities that enough children traded for these seats, and whether any others were left out. */
  | { status: "trades"; trades: (SeatKind & { cutoff: Standing })[]; someWithheld: boolean }
);

/** How many children gave their priority for seats of kind `via` and took one of kind `taken`. */
export type TradeCount = (taken: SeatKind, via: SeatKind) => number;

/** Of a handful of seats, even whether they filled is withheld. */
function statusWithoutCutoff(seats: number, filled: number): "no_seats" | "withheld" | "not_full" | null {
  if (seats === 0) return "no_seats";
  if (seats < FEWEST_CHILDREN) return "withheld";
  return filled < seats ? "not_full" : null;
}

export function publicCutoffs(
  { schoolId, kinds, quotas }: SchoolOutcome,
  mechanism: PublishableMechanism,
  tradeCount: TradeCount,
): CutoffLine[] {
  const ofKinds = kinds.map(({ reserve, seats, filled, cutoff, trades }): CutoffLine => {
    const line = { schoolId, reserve, type: null, seats };
    const status = statusWithoutCutoff(seats, filled);
    if (status) return { ...line, status };
    if (mechanism !== "ttc") return { ...line, status: "cutoff", cutoff: cutoff! };
    const shown = trades.filter((via) => tradeCount({ schoolId, reserve }, via) >= FEWEST_CHILDREN);
    if (shown.length === 0) return { ...line, status: "withheld" };
    return { ...line, status: "trades", trades: shown, someWithheld: shown.length < trades.length };
  });
  const ofQuotas = quotas.map(({ type, cap, filled, cutoff }): CutoffLine => {
    const line = { schoolId, reserve: null, type, seats: cap };
    // Under TTC children arrive by trades, so the weakest of a type is no threshold.
    const status = statusWithoutCutoff(cap, filled) ?? (mechanism === "ttc" ? "full" : null);
    return status ? { ...line, status } : { ...line, status: "cutoff", cutoff: cutoff! };
  });
  return [...ofKinds, ...ofQuotas];
}
