import type { Bar } from "@/lib/domain/applications/eligibility";
import type { Criterion, PublishableMechanism } from "@/lib/domain/rounds/policy";
import type { Reason, SchoolOutcome, SeatKind, Standing } from "./outcome-types";
import { FEWEST_CHILDREN, type TradeCount } from "./public-cutoffs";

export type DecidedBy = "lottery" | "reserve" | "group" | "score" | "sameGroup";

/** Her place beside the last seat's. The cutoff is null where it would be the place of one child among a few. */
export interface Miss {
  reserve: Criterion | null;
  own: Standing;
  decidedBy: DecidedBy;
  cutoff: Standing | null;
}

/** A `Reason` without any other child's exact place that the public cutoffs withhold. */
export type ShownReason = { schoolId: string } & (
  | { kind: "no_seats" }
  | ({ kind: "ineligible" } & Bar)
  | { kind: "cutoff"; seats: number; lines: Miss[] }
  | { kind: "quota"; type: string; cap: number; miss: Miss | null }
  | {
      kind: "taken";
      seats: number;
      /** Whether the seats went by this school's own line, by trades of places at others, or both; or some by a line that she is not eligible to stand in. */
      how: "here" | "traded" | "both" | "barred";
      lines: (SeatKind & { own: Standing; cutoff: Standing })[];
      someWithheld: boolean;
    }
);

function missOf(
  mechanism: PublishableMechanism,
  seats: number,
  { reserve, own, cutoff }: Omit<Miss, "decidedBy"> & { cutoff: Standing },
): Miss {
  const byGroups =
    own.inGroup !== cutoff.inGroup
      ? "reserve"
      : own.tier !== cutoff.tier
        ? "group"
        : own.score === cutoff.score
          ? "sameGroup"
          : "score";
  return {
    reserve,
    own,
    decidedBy: mechanism === "serial" ? "lottery" : byGroups,
    cutoff: seats < FEWEST_CHILDREN ? null : cutoff,
  };
}

export function shownReason(
  reason: Reason,
  { kinds }: SchoolOutcome,
  mechanism: PublishableMechanism,
  tradeCount: TradeCount,
  bars: Map<string, Bar>,
): ShownReason {
  const { schoolId } = reason;
  switch (reason.kind) {
    case "no_seats":
    case "ineligible":
      return reason;
    case "cutoff":
      return {
        ...reason,
        lines: reason.lines.map((line) =>
          missOf(mechanism, kinds.find(({ reserve }) => reserve === line.reserve)!.seats, line),
        ),
      };
    case "quota": {
      const { own, cutoff, ...rest } = reason;
      return { ...rest, miss: cutoff && missOf(mechanism, reason.cap, { reserve: null, own, cutoff }) };
    }
    case "taken": {
      const isCommon = (line: SeatKind & { cutoff: Standing }): boolean =>
        kinds.some(
          ({ reserve, trades }) =>
            trades.some(({ cutoff }) => cutoff.position === line.cutoff.position) &&
            tradeCount({ schoolId, reserve }, line) >= FEWEST_CHILDREN,
        );
      const hers = reason.lines.filter((line) => !bars.has(line.schoolId));
      const lines = hers.filter(isCommon);
      const here = reason.lines.filter((line) => line.schoolId === schoolId).length;
      const how =
        hers.length < reason.lines.length
          ? "barred"
          : here === reason.lines.length
            ? "here"
            : here === 0
              ? "traded"
              : "both";
      return { ...reason, how, lines, someWithheld: lines.length < hers.length };
    }
  }
}
