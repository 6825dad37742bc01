import type { Bar, Credentials } from "@/lib/domain/applications/eligibility";
import type { Criterion, Policy } from "../rounds/policy";
import type { SnapshotSchool } from "../schools/seat-rules";
import type { NamedBeacon } from "./beacon";

/** Of her `Credentials` it has only those that some school of her grade asks for. */
export interface SnapshotStudent extends Credentials {
  id: string;
  /** The list that counts: the family's, then any guaranteed school that it left out. */
  ranking: string[];
  /** How many schools at the end of `ranking` the guarantee added. */
  added?: number;
  /** The schools that guarantee her a seat, ranked or not. */
  guaranteed?: string[];
  /** Her tier at every school that `tiers` does not name. */
  baseTier: number;
  /** Neighbours may share one list. */
  tiers: { tier: number; schools: string[] }[];
  type?: string;
  /** The reserve groups she is in: at the schools named, or at all when none are. */
  groups?: { group: Criterion; schools?: string[] }[];
  /** The schools of `ranking` that she is not eligible for. They stay in it, so that a choice counts on the family's own list. */
  barred?: Bar[];
  /** Her private code, where the policy hashes that in place of `id`. */
  lotteryId?: string;
  /** The id or code whose ticket she shares, if she is a twin who chose that. */
  ticketId?: string;
  /** Her application was left out of the freeze by mistake. She moves nobody's position. */
  lost?: true;
}

export interface SnapshotMarket {
  grade: string;
  schools: SnapshotSchool[];
  students: SnapshotStudent[];
}

/** Everything that decides a round but the seed. It holds no name, address or coordinate. */
export interface Snapshot {
  policy: Policy;
  markets: SnapshotMarket[];
  /** The beacon that will give the public value. It is hashed with the rest, so that neither its round nor its key can change. */
  beacon?: NamedBeacon;
}

export function tierAt(student: Pick<SnapshotStudent, "tiers" | "baseTier">, schoolId: string): number {
  return student.tiers.find(({ schools }) => schools.includes(schoolId))?.tier ?? student.baseTier;
}
