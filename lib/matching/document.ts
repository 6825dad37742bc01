export const MECHANISMS = ["da", "ttc", "serial", "boston", "columbus"] as const;
export type Mechanism = (typeof MECHANISMS)[number];

export interface SchoolDocument {
  id: string;
  capacity: number;
  /** The most seats that each type may take. A type that is not named has no cap. */
  quotas?: Record<string, number>;
  /** Seats at which a group stands before everyone else. Never beside `quotas`. */
  reserves?: { group: string; seats: number }[];
  /** Students who stand before all others here, best first. */
  priority?: string[];
  /** The only students whom it may take. It drops out of any other's ranking, and has no priority for her to trade. */
  eligible?: string[];
}

export interface StudentDocument {
  id: string;
  ranking: string[];
  type?: string;
  /** Her tier by school, or her schools by tier. */
  tiers?: Record<string, number> | { tier: number; schools: string[] }[];
  /** Her tier wherever `tiers` is silent. Without it she stands there after everyone who has a tier. */
  baseTier?: number;
  /** The reserve groups she is in: at the schools named, or at all when none are. */
  groups?: { group: string; schools?: string[] }[];
  lottery?: number;
}

/** A market as its JSON file states it. */
export interface MarketDocument {
  schools: SchoolDocument[];
  students: StudentDocument[];
  /** Required where any school has reserves. */
  fillOrder?: "reserved_first" | "open_first";
  /** A seed from which each school draws its own lottery. For comparison only. */
  lotteryPerSchool?: string;
}

/** Each student's id with that of her school, or null if she has none. */
export type Assignment = [studentId: string, schoolId: string | null][];
