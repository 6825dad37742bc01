import { NONE, type Market } from "./market";
import { findEntry } from "./sparse-table";

export const HIGHEST_TIER = 1_000_000;
export const NO_TIER = HIGHEST_TIER + 1;

// A key packs group, tier and lottery into one exact double, so that comparing two students is one subtraction.
// DRAWS is also the most entries that a Map holds, so no market has more students.
const DRAWS = 2 ** 24;
const OUTSIDE_GROUP = 2 ** 26;

export function tierAt(market: Market, student: number, school: number): number {
  const entry = findEntry(market.tiers, market.tierRow[student]!, school);
  return entry === NONE ? market.baseTier[student]! : market.tiers.value[entry]!;
}

export function inGroupEverywhere(market: Market, student: number, group: number): boolean {
  return findEntry(market.groupsEverywhere, student, group) !== NONE;
}

export function inGroupAt(market: Market, student: number, pool: number): boolean {
  return (
    inGroupEverywhere(market, student, market.pools.group[pool]!) ||
    findEntry(market.groupsAtPool, student, pool) !== NONE
  );
}

/** Her lottery position at one school, from 0. */
export function drawAt({ lottery, schoolLotteries }: Market, student: number, school: number): number {
  const position = lottery.position[student]!;
  return schoolLotteries ? schoolLotteries.drawOf(school, position) : position;
}

/** A student's place in a pool's order. The lower key stands first, and no two students share one. */
export function priorityKey(market: Market, student: number, pool: number, tier?: number): number {
  const school = market.pools.school[pool]!;
  const outside = market.pools.group[pool] !== NONE && !inGroupAt(market, student, pool);
  const level = (tier ?? tierAt(market, student, school)) + (outside ? OUTSIDE_GROUP : 0);
  return level * DRAWS + drawAt(market, student, school);
}

export function studentWithKey({ lottery, schoolLotteries }: Market, key: number, school: number): number {
  const draw = key & (DRAWS - 1);
  return lottery.student[schoolLotteries ? schoolLotteries.positionOf(school, draw) : draw]!;
}

/** The given students in a pool's order. */
export function inPriorityOrder(market: Market, students: number[], pool: number): number[] {
  const school = market.pools.school[pool]!;
  const keys = new Float64Array(students.map((student) => priorityKey(market, student, pool))).sort();
  return students.map((_, index) => studentWithKey(market, keys[index]!, school));
}

/** The quota that caps her type at a school, or NONE. */
export function quotaOf(market: Market, student: number, school: number): number {
  const type = market.type[student]!;
  return type === NONE ? NONE : findEntry(market.quotas, school, type);
}
