import type { Question } from "./questions";

export const PUBLISHABLE_MECHANISMS = ["da", "ttc", "serial"] as const;
export type PublishableMechanism = (typeof PUBLISHABLE_MECHANISMS)[number];

/** "sibling", "walk_zone", "guaranteed", or the id of a fact. */
export type Criterion = string;

export interface Fact {
  /** The applications column that holds it. */
  id: string;
  /** Read by families, such as "Child of a staff member". */
  label: string;
  /** The schools where it counts; null for all. */
  schools: string[] | null;
}

export interface Reserve {
  /** Who the seats are set aside for. */
  group: Criterion;
  /** Of each grade's seats, rounded down. */
  percent: number;
  /** The schools that have it; null for all. */
  schools: string[] | null;
}

export interface Policy {
  mechanism: PublishableMechanism;
  walkMiles: number;
  /** How walks are measured; in a straight line if absent. Older snapshots were hashed without this key. */
  walkBy?: "straight_line" | "streets";
  /** Best first. A child is in the first tier whose criteria she all meets; everyone else follows. */
  tiers: Criterion[][];
  guarantees: { currentSchool: boolean; attendanceArea: boolean };
  /** Every child with the fact "resident" stands before every child without it. */
  residentsFirst: boolean;
  facts: Fact[];
  /** Caps from the district's mix (percent by type; null to take it from each grade's applicants) plus a band. */
  quotaBand: { points: number; mix: [type: string, percent: number][] | null } | null;
  reserves: Reserve[];
  fillOrder: "reserved_first" | "open_first";
  /** Whether a list that was saved but never submitted takes part. */
  countUnsubmitted: boolean;
  /** What is hashed for a child's ticket; her student ID if absent. Older snapshots were hashed without this key. */
  tickets?: "student_id" | "lottery_id";
  /** Absent where there are none. */
  questions?: Question[];
}

export const DEFAULT_POLICY: Policy = {
  mechanism: "da",
  walkMiles: 1,
  tiers: [["sibling", "walk_zone"], ["sibling"], ["walk_zone"]],
  guarantees: { currentSchool: false, attendanceArea: false },
  residentsFirst: false,
  facts: [],
  quotaBand: null,
  reserves: [],
  fillOrder: "open_first",
  countUnsubmitted: true,
};

export const walksByStreets = ({ walkBy }: Pick<Policy, "walkBy">): boolean => walkBy === "streets";

export const hasPrivateCodes = ({ tickets }: Pick<Policy, "tickets">): boolean => tickets === "lottery_id";

/** Under TTC a member can trade her claim away, so a reserve sets no floor. */
export const tradesReserves = ({ mechanism, reserves }: { mechanism: string; reserves: Reserve[] }): boolean =>
  mechanism === "ttc" && reserves.length > 0;

export function hasGuarantee({ guarantees }: Policy): boolean {
  return guarantees.currentSchool || guarantees.attendanceArea;
}

/** The criteria of every tier, tier 1 first. The last has none, so it takes everyone else. */
export function tierLadder(policy: Policy): Criterion[][] {
  const guaranteed = hasGuarantee(policy) ? [["guaranteed"]] : [];
  const tiers = [...policy.tiers, []];
  const residents = policy.residentsFirst ? tiers.map((criteria) => ["resident", ...criteria]) : [];
  return [...guaranteed, ...residents, ...tiers];
}

export function criteriaInUse(policy: Policy): Criterion[] {
  return [...new Set([...tierLadder(policy).flat(), ...policy.reserves.map(({ group }) => group)])];
}
