import { strongComponents } from "./components";
import type { Mechanism } from "./document";
import { NONE, schoolOf, type Market, type Matching } from "./market";
import { inPriorityOrder, priorityKey, quotaOf } from "./priority";
import { SparseTableBuilder } from "./sparse-table";
import { schoolWithRanking } from "./what-if";

// What a result costs in fairness, in efficiency and in honesty, for comparing mechanisms.

/** How many schools she ranked above the one she got: 0 for a first choice. */
export function preferredCount(market: Market, matching: Matching, student: number): number {
  const { start, schools } = market.rankings;
  const got = schoolOf(market, matching, student);
  let entry = start[student]!;
  while (entry < start[student + 1]! && schools[entry] !== got) entry++;
  return entry - start[student]!;
}

/** Whether a school that she ranked above the one she got passes a test. They are tried best first. */
function prefersSome(
  market: Market,
  matching: Matching,
  student: number,
  passes: (student: number, school: number) => boolean,
): boolean {
  const { start, schools } = market.rankings;
  const end = start[student]! + preferredCount(market, matching, student);
  for (let entry = start[student]!; entry < end; entry++) if (passes(student, schools[entry]!)) return true;
  return false;
}

function studentsWho({ studentIds }: Market, passes: (student: number) => boolean): number[] {
  const found: number[] = [];
  for (let student = 0; student < studentIds.length; student++) if (passes(student)) found.push(student);
  return found;
}

/** Returns a function that gives the quota for a student's type at a school if it is used up, and NONE if not. */
function fullQuotas(market: Market, matching: Matching): (student: number, school: number) => number {
  const left = market.quotas.value.slice();
  matching.pool.forEach((pool, student) => {
    const quota = pool === NONE ? NONE : quotaOf(market, student, market.pools.school[pool]!);
    if (quota !== NONE) left[quota]!--;
  });
  return (student, school) => {
    const quota = quotaOf(market, student, school);
    return quota !== NONE && left[quota] === 0 ? quota : NONE;
  };
}

/** Students who lost a school to someone who stands behind them there, and whose seat they could have taken. */
export function passedOver(market: Market, matching: Matching): number[] {
  const { pools } = market;
  const admitted = market.schoolIds.map((): number[] => []);
  matching.pool.forEach((_, student) => admitted[schoolOf(market, matching, student)]?.push(student));

  // Each school's students are seated afresh in fill order, so that the count depends on schools alone.
  const weakestInPool = new Float64Array(pools.seats.length).fill(-Infinity);
  const weakestInQuota = new Float64Array(market.quotas.value.length).fill(-Infinity);
  pools.school.forEach((school, pool) => {
    admitted[school] = inPriorityOrder(market, admitted[school]!, pool);
    for (const student of admitted[school].splice(0, pools.seats[pool])) {
      weakestInPool[pool] = priorityKey(market, student, pool);
      const quota = quotaOf(market, student, school);
      if (quota !== NONE) weakestInQuota[quota] = weakestInPool[pool];
    }
  });

  const fullQuota = fullQuotas(market, matching);
  function standsBeforeSomeone(student: number, school: number): boolean {
    const quota = fullQuota(student, school);
    for (let pool = pools.start[school]!; pool < pools.start[school + 1]!; pool++) {
      const weakest = quota === NONE ? weakestInPool[pool]! : weakestInQuota[quota]!;
      if (priorityKey(market, student, pool) < weakest) return true;
    }
    return false;
  }
  return studentsWho(market, (student) => prefersSome(market, matching, student, standsBeforeSomeone));
}

/**
 * Students who are in some ring of swaps that helps everyone in it and keeps the quotas. Rings overlap, so they could
 * not all gain at once. In the graph, a node is a school or a quota, and leads to wherever its students wish to go.
 */
export function couldSwap(market: Market, matching: Matching): number[] {
  const schoolCount = market.schoolIds.length;
  const nodeCount = schoolCount + market.quotas.value.length;
  const node = (school: number, quota: number): number => (quota === NONE ? school : schoolCount + quota);
  const fullQuota = fullQuotas(market, matching);

  const wishedNode = (student: number, school: number): number => node(school, fullQuota(student, school));
  function ownNode(student: number): number {
    const school = schoolOf(market, matching, student);
    return node(school, quotaOf(market, student, school));
  }

  const { start, schools } = market.rankings;
  const placed = studentsWho(market, (student) => matching.pool[student] !== NONE);
  const edges = new SparseTableBuilder();
  for (const student of placed) {
    const from = ownNode(student);
    if (from >= schoolCount) edges.add(schoolOf(market, matching, student), from);
    const end = start[student]! + preferredCount(market, matching, student);
    for (let entry = start[student]!; entry < end; entry++) edges.add(from, wishedNode(student, schools[entry]!));
  }

  const component = strongComponents(edges.build(nodeCount, nodeCount));
  const leadsBack = (student: number, school: number): boolean =>
    component[wishedNode(student, school)] === component[ownNode(student)];
  return placed.filter((student) => prefersSome(market, matching, student, leadsBack));
}

/** The market in which those who rank a school first rank it alone, and nobody else ranks any. */
function firstStepAt(market: Market, school: number): Market {
  const { start, schools } = market.rankings;
  const kept = new Int32Array(start.length);
  for (let student = 0; student + 1 < start.length; student++) {
    const asks = start[student]! < start[student + 1]! && schools[start[student]!] === school;
    kept[student + 1] = kept[student]! + Number(asks);
  }
  return { ...market, rankings: { start: kept, schools: new Int32Array(kept.at(-1)!).fill(school) } };
}

/**
 * Whether she would have got a school she prefers by listing it alone, in a real run with everyone else unchanged.
 * Under Columbus that keeps her on its waiting list. Under Boston it is as good as putting it first, and the school's
 * first step settles it for good, so the run needs no more than that step.
 */
export function gainsByGaming(market: Market, matching: Matching, mechanism: Mechanism, student: number): boolean {
  return prefersSome(market, matching, student, (_, school) => {
    const rivals = mechanism === "boston" ? firstStepAt(market, school) : market;
    return schoolWithRanking(rivals, mechanism, student, [school]) === school;
  });
}
