import type { Mechanism } from "./document";
import { NONE, type Market, type Matching } from "./market";
import { drawAt, inGroupAt, NO_TIER, priorityKey, quotaOf, tierAt } from "./priority";

/** A place in one order. A place on a `priority` list is a negative tier, and no tier at all is null. */
export interface Cutoff {
  tier: number | null;
  /** In the lottery, from 1. */
  position: number;
  /** Set for reserved seats only. */
  inGroup?: boolean;
}

/** A school's open seats (`reserve` null) or one of its reserves. */
export interface PoolName {
  schoolId: string;
  reserve: string | null;
}

export interface SchoolCutoffs<Line = Cutoff> {
  schoolId: string;
  seats: number;
  filled: number;
  /** In the order in which they fill. */
  kinds: {
    reserve: string | null;
    seats: number;
    filled: number;
    /** The weakest admitted; under serial, the last to choose. */
    cutoff: Line | null;
    /** TTC: for each kind of seat, the weakest priority there that was traded for one of these seats. */
    trades: (PoolName & { cutoff: Line })[];
  }[];
  quotas: { type: string; cap: number; filled: number; cutoff: Line | null }[];
}

/** Counts the students it is shown and remembers the one with the highest key. */
class Weakest {
  count = 0;
  student = NONE;
  private key = -Infinity;

  see(student: number, key: number): void {
    this.count++;
    if (key < this.key) return;
    this.key = key;
    this.student = student;
  }
}

export function poolName({ pools, schoolIds, groupNames }: Market, pool: number): PoolName {
  return { schoolId: schoolIds[pools.school[pool]!]!, reserve: groupNames[pools.group[pool]!] ?? null };
}

function standingAt(market: Market, student: number, pool: number): Cutoff {
  const school = market.pools.school[pool]!;
  const tier = tierAt(market, student, school);
  const standing = { tier: tier === NO_TIER ? null : tier, position: drawAt(market, student, school) + 1 };
  return market.pools.group[pool] === NONE ? standing : { ...standing, inGroup: inGroupAt(market, student, pool) };
}

/** The weakest student in each pool, in each quota, and in each trade (by pool received, then by pool given). */
function findWeakest(
  market: Market,
  matching: Matching,
  mechanism: Mechanism,
): { inPool: Weakest[]; inQuota: Weakest[]; inTrade: Map<number, Weakest>[] } {
  const inPool = Array.from(market.pools.seats, () => new Weakest());
  const inQuota = Array.from(market.quotas.value, () => new Weakest());
  const inTrade = inPool.map(() => new Map<number, Weakest>());
  matching.pool.forEach((pool, student) => {
    if (pool === NONE) return;
    const key = mechanism === "serial" ? market.lottery.position[student]! : priorityKey(market, student, pool);
    inPool[pool]!.see(student, key);
    const quota = quotaOf(market, student, market.pools.school[pool]!);
    if (quota !== NONE) inQuota[quota]!.see(student, key);
    if (!matching.via) return;
    const given = matching.via[student]!;
    const trade = inTrade[pool]!.get(given) ?? new Weakest();
    inTrade[pool]!.set(given, trade);
    trade.see(student, priorityKey(market, student, given));
  });
  return { inPool, inQuota, inTrade };
}

const range = (start: Int32Array, row: number): number[] =>
  Array.from({ length: start[row + 1]! - start[row]! }, (_, offset) => start[row]! + offset);

/** How each school ended: the data behind every explanation. It names no student. */
export function cutoffs(market: Market, matching: Matching, mechanism: Mechanism): SchoolCutoffs[] {
  const { pools, quotas } = market;
  const { inPool, inQuota, inTrade } = findWeakest(market, matching, mechanism);
  const cutoffOf = ({ student }: Weakest, pool: number): Cutoff | null =>
    student === NONE ? null : standingAt(market, student, pool);

  return market.schoolIds.map((schoolId, school) => {
    const kinds = range(pools.start, school).map((pool) => ({
      reserve: poolName(market, pool).reserve,
      seats: pools.seats[pool]!,
      filled: inPool[pool]!.count,
      cutoff: cutoffOf(inPool[pool]!, pool),
      trades: [...inTrade[pool]!]
        .sort(([a], [b]) => a - b)
        .map(([given, { student }]) => {
          const { schoolId, reserve } = poolName(market, given);
          return { schoolId, reserve, cutoff: standingAt(market, student, given) };
        }),
    }));
    return {
      schoolId,
      seats: kinds.reduce((sum, kind) => sum + kind.seats, 0),
      filled: kinds.reduce((sum, kind) => sum + kind.filled, 0),
      kinds,
      quotas: range(quotas.start, school).map((quota) => ({
        type: market.typeNames[quotas.column[quota]!]!,
        cap: quotas.value[quota]!,
        filled: inQuota[quota]!.count,
        cutoff: cutoffOf(inQuota[quota]!, pools.start[school]!),
      })),
    };
  });
}
