import { SCORE_STEPS, scoreAt } from "@/lib/domain/applications/eligibility";
import type { SnapshotStudent } from "../lottery/snapshot-types";
import { standingAt } from "../results/explain";
import type { Criterion, Policy } from "../rounds/policy";
import type { SnapshotSchool } from "../schools/seat-rules";

/** An offer is "replaced" by a better one or by a placement there, and "expired" when its year closes. */
export const SEAT_STATUSES = [
  "offered",
  "held",
  "declined",
  "lapsed",
  "released",
  "exchanged",
  "withdrawn",
  "replaced",
  "expired",
] as const;
export type SeatStatus = (typeof SEAT_STATUSES)[number];
export type SeatEnding = Exclude<SeatStatus, "offered" | "held">;

export const SEAT_SOURCES = ["match", "nearest", "waiting_list", "repair", "admin"] as const;
export type SeatSource = (typeof SEAT_SOURCES)[number];

/** Behind every tier that a policy can have. */
export const LATE_TIER = 1000;

/** Behind every round. */
export const LATE_LINE = 2_000_000_000;

export const ATTENDANCES = ["registered", "no_show"] as const;
export type Attendance = (typeof ATTENDANCES)[number];

/** One grade of one school. */
export interface Place {
  grade: string;
  schoolId: string;
}
export const placeKey = ({ grade, schoolId }: { grade: string; schoolId?: string | null }): string =>
  JSON.stringify([grade, schoolId]);

export type Capacity = Required<Pick<SnapshotSchool, "seats" | "quotas" | "reserves">>;

export interface Occupant {
  type: string | null;
  reserve: Criterion | null;
}

export interface Vacancy {
  /** The group that has first call on the seat. */
  reserve: Criterion | null;
  /** Types whose quota is used up. */
  fullTypes: string[];
}

/** The next seat that a school has to give, or null. Seats given over capacity use up the first that come free. */
export function nextVacancy(
  { seats, quotas, reserves }: Capacity,
  occupants: Occupant[],
  fillOrder: Policy["fillOrder"],
): Vacancy | null {
  if (occupants.length >= seats) return null;
  const count = (matches: (occupant: Occupant) => boolean): number => occupants.filter(matches).length;
  const open = { group: null, seats: seats - reserves.reduce((sum, reserve) => sum + reserve.seats, 0) };
  const kinds = fillOrder === "open_first" ? [open, ...reserves] : [...reserves, open];
  return {
    reserve: kinds.find((kind) => count(({ reserve }) => reserve === kind.group) < kind.seats)?.group ?? null,
    fullTypes: quotas.filter(([capped, cap]) => count(({ type }) => type === capped) >= cap).map(([type]) => type),
  };
}

export interface Wait {
  schoolId: string;
  choice: number;
  tier: number;
  position: number;
  type: string | null;
  groups: Criterion[];
}

/** A wait's `position` holds the score too, so that one number orders a tier: the higher score first, then the lottery. */
const MORE_THAN_POSITIONS = 2 ** 21;

/** A child's places in the lines of the schools that she ranked above `seatedAt`, in the match's own order. */
export function waitsOf(student: SnapshotStudent, position: number, seatedAt: string | null, policy: Policy): Wait[] {
  const rank = seatedAt === null ? -1 : student.ranking.indexOf(seatedAt);
  const byLotteryAlone = policy.mechanism === "serial";
  const waits = student.ranking.slice(0, rank < 0 ? undefined : rank).map((schoolId, index) => ({
    schoolId,
    choice: index + 1,
    tier: byLotteryAlone ? 1 : standingAt(student, position, { schoolId, reserve: null }).tier,
    position: position - Math.round((scoreAt(student, schoolId) ?? 0) * SCORE_STEPS) * MORE_THAN_POSITIONS,
    type: student.type ?? null,
    groups: (byLotteryAlone ? [] : (student.groups ?? []))
      .map(({ group }) => group)
      .filter((reserve) => standingAt(student, position, { schoolId, reserve }).inGroup),
  }));
  return student.barred
    ? waits.filter(({ schoolId }) => !student.barred!.some((bar) => bar.schoolId === schoolId))
    : waits;
}

export interface PastSeat {
  schoolId: string;
  status: SeatStatus;
  source: SeatSource;
  acceptedAt: Date | null;
}

/** The school of her seat, or of the last one that she had: she waits only at those that she ranked above it. */
export function seatLastHeld(oldestFirst: PastSeat[]): string | null {
  const wasHeld = ({ source, acceptedAt }: PastSeat): boolean =>
    source === "match" || source === "nearest" || acceptedAt !== null;
  return (oldestFirst.find(({ status }) => status === "held") ?? oldestFirst.findLast(wasHeld))?.schoolId ?? null;
}

/** A school's capacity once a repair has changed its inputs from `before` to `after`. Seats added since stay added. */
export function resized(capacity: Capacity, before: SnapshotSchool, after: SnapshotSchool): Capacity {
  const [caps, capsBefore] = [new Map(capacity.quotas), new Map(before.quotas)];
  return {
    seats: after.seats + capacity.seats - before.seats,
    quotas: (after.quotas ?? []).map(([type, cap]) => [
      type,
      cap + (caps.get(type) ?? 0) - (capsBefore.get(type) ?? 0),
    ]),
    reserves: after.reserves ?? [],
  };
}

export interface SeatHistory {
  /** By student ID, oldest first. */
  seatsOf: Map<string, (PastSeat & { grade: string })[]>;
  withdrawn: Set<string>;
}

type Wish = Place & { applicationId: string; choice: number | null };

/**
 * Whether her family ranked `wish` below `seat`. She can have lists in several rounds, and the newest that names both
 * schools decides. Wishes that no list compares are neither above nor below each other.
 */
export function ranksBelow(wish: Wish, seat: Wish, newestFirst: { grade: string; ranking: string[] }[]): boolean {
  const both = [wish, seat];
  const list = newestFirst.find(({ grade, ranking }) =>
    both.every((each) => each.grade === grade && ranking.includes(each.schoolId)),
  );
  if (list) return list.ranking.indexOf(wish.schoolId) > list.ranking.indexOf(seat.schoolId);
  return (
    wish.applicationId === seat.applicationId &&
    wish.choice !== null &&
    seat.choice !== null &&
    wish.choice > seat.choice
  );
}

/** A late applicant's tier on a list. Without one of her own she stands behind all who have one. */
export const lateTier = (byTier: boolean, tier = LATE_TIER - 1): number => LATE_TIER + (byTier ? tier : 0);

/**
 * What a round's result means for a child, given the seat and offers that she has in the year already. With a seat she is
 * offered her placement, and it is "passed" if she has no use for it. Without one she holds it, in place of any offer there.
 */
export function publishTo<Live extends Place & { status: SeatStatus }>(
  {
    grade,
    ranking,
    schoolId,
    withdrawn,
  }: { grade: string; ranking: string[]; schoolId: string | null; withdrawn: boolean },
  live: Live[],
): { status: "held" | "offered" | "passed"; replaces: Live[]; waitsAt: Set<string> } {
  if (withdrawn) return { status: "passed", replaces: [], waitsAt: new Set() };
  const held = live.find(({ status }) => status === "held");
  const inGrade = live.filter((seat) => seat.grade === grade);
  const rank = (id?: string | null): number => (id && ranking.includes(id) ? ranking.indexOf(id) : ranking.length);
  const heldRank = rank(held?.grade === grade ? held.schoolId : null);
  const there = inGrade.filter((seat) => seat.schoolId === schoolId);
  const waitsAt = new Set(ranking.slice(0, Math.min(heldRank, rank(schoolId))));
  for (const seat of inGrade) waitsAt.delete(seat.schoolId);
  if (!held) return { status: "held", replaces: there, waitsAt };
  return { status: there.length === 0 && rank(schoolId) < heldRank ? "offered" : "passed", replaces: [], waitsAt };
}
