import type { Bar } from "@/lib/domain/applications/eligibility";
import type { Criterion } from "../rounds/policy";

/** A place in one school's order: tier first, then lottery position. */
export interface Standing {
  tier: number;
  position: number;
  /** Set at a scored school only, where the higher comes first within a tier. */
  score?: number;
  /** Set for reserved seats only, where the group comes before everyone else. */
  inGroup?: boolean;
}

/** A school's open seats (`reserve` null) or those of one of its reserves. */
export interface SeatKind {
  schoolId: string;
  reserve: Criterion | null;
}

export interface Placement {
  studentId: string;
  grade: string;
  schoolId: string | null;
  /** 1 for a first choice, counted in the list that the snapshot holds. */
  choice: number | null;
  tier: number | null;
  position: number;
  ticket: string;
  /** The group whose reserved seat she took, or null. */
  reserve: Criterion | null;
  /** TTC: the seats whose priority she traded for her own. */
  via: SeatKind | null;
}

/** How one school ended in one grade. */
export interface SchoolOutcome {
  grade: string;
  schoolId: string;
  seats: number;
  filled: number;
  kinds: {
    reserve: Criterion | null;
    seats: number;
    filled: number;
    /** The weakest standing admitted; null when nobody was. */
    cutoff: Standing | null;
    /** TTC: for each kind of seat, the weakest priority there that was traded for one of these seats. */
    trades: (SeatKind & { cutoff: Standing })[];
  }[];
  quotas: { type: string; cap: number; filled: number; cutoff: Standing | null }[];
}

/** Why a child did not get one school that she ranked above her placement. */
export type Reason = { schoolId: string } & (
  | { kind: "no_seats" }
  | ({ kind: "ineligible" } & Bar)
  /** DA and serial: every kind of seat filled with children who stood before her. Serial compares positions alone. */
  | { kind: "cutoff"; seats: number; lines: { reserve: Criterion | null; own: Standing; cutoff: Standing }[] }
  /** Her type's quota filled. `cutoff` is null when the cap is zero, and under TTC. */
  | { kind: "quota"; type: string; cap: number; own: Standing; cutoff: Standing | null }
  /** TTC: the seats were gone before her turn. Each line is a priority that could be traded for one. */
  | { kind: "taken"; seats: number; lines: (SeatKind & { own: Standing; cutoff: Standing })[] }
);

export interface RoundOutcome {
  placements: Placement[];
  schools: SchoolOutcome[];
}
