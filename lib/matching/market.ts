import type { SparseTable } from "./sparse-table";

/** In place of an index: no school, no type, no quota, no student. */
export const NONE = -1;

/** Student `i` ranks `schools[start[i]]` to `schools[start[i + 1] - 1]`, best first. */
export interface Rankings {
  start: Int32Array;
  schools: Int32Array;
}

/**
 * A pool is the seats of a school that share one order: its open seats, or one reserve.
 * School `s` has pools `start[s]` to `start[s + 1] - 1`, in the order in which they fill.
 */
export interface Pools {
  start: Int32Array;
  school: Int32Array;
  seats: Int32Array;
  /** NONE for open seats. */
  group: Int32Array;
}

export interface Lottery {
  /** By student, from 0. */
  position: Int32Array;
  /** By position. */
  student: Int32Array;
}

/** Each school's own shuffle of the single lottery's positions, computed on demand. */
export interface SchoolLotteries {
  /** Draws run from 0 to `size - 1`. It may exceed the number of students. */
  size: number;
  drawOf(school: number, position: number): number;
  positionOf(school: number, draw: number): number;
}

/** A checked market, with ids replaced by indexes. Nothing in it grows with students × schools. */
export interface Market {
  schoolIds: string[];
  schoolIndex: Map<string, number>;
  studentIds: string[];
  studentIndex: Map<string, number>;
  typeNames: string[];
  groupNames: string[];
  pools: Pools;
  /** School × type → cap. An entry's index identifies the quota. */
  quotas: SparseTable;
  /** By school, where it is restricted: 1 for each student whom it may take. */
  eligible: (Uint8Array | undefined)[];
  /** Without the schools that a student is not eligible for. */
  rankings: Rankings;
  type: Int32Array;
  baseTier: Int32Array;
  /** Student × school → tier. A place on a `priority` list is a negative tier. */
  tiers: SparseTable;
  /** Each student's row of `tiers`: her own, or that of an earlier student with the same tiers. */
  tierRow: Int32Array;
  /** Student × group, for groups she is in at every school. */
  groupsEverywhere: SparseTable;
  /** Student × pool, for groups she is in at that school only. */
  groupsAtPool: SparseTable;
  lottery: Lottery;
  /** Why the lottery is unusable, in a market whose `priority` lists make it unnecessary. */
  lotteryFault: string | null;
  schoolLotteries: SchoolLotteries | null;
}

/** A mechanism's result. Every array is by student and holds NONE for the unplaced. */
export interface Matching {
  pool: Int32Array;
  /** TTC: the pool whose priority she traded for her seat. */
  via?: Int32Array;
}

export function schoolOf(market: Market, matching: Matching, student: number): number {
  const pool = matching.pool[student]!;
  return pool === NONE ? NONE : market.pools.school[pool]!;
}

export const isEligible = ({ eligible }: Pick<Market, "eligible">, student: number, school: number): boolean =>
  eligible[school]?.[student] !== 0;

export function noneForEachStudent(market: Market): Int32Array {
  return new Int32Array(market.studentIds.length).fill(NONE);
}
