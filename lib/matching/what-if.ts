import type { Mechanism } from "./document";
import { isEligible, type Market, type Rankings, schoolOf } from "./market";
import { MarketError } from "./market-error";
import { match } from "./match";
import { quote } from "./read/fields";

function replaceRanking({ start, schools }: Rankings, student: number, ranking: number[]): Rankings {
  const from = start[student]!;
  const to = start[student + 1]!;
  const growth = ranking.length - (to - from);
  const changed = { start: start.slice(), schools: new Int32Array(schools.length + growth) };
  changed.schools.set(schools.subarray(0, from));
  changed.schools.set(ranking, from);
  changed.schools.set(schools.subarray(to), to + growth);
  for (let later = student + 1; later < start.length; later++) changed.start[later]! += growth;
  return changed;
}

/** `whatIf` by indexes, unchecked. */
export function schoolWithRanking(market: Market, mechanism: Mechanism, student: number, ranking: number[]): number {
  const open = ranking.filter((school) => isEligible(market, student, school));
  return schoolOf(market, match(market, mechanism, replaceRanking(market.rankings, student, open)), student);
}

/**
 * The school that one student would get with another ranking. It runs the whole match again, because her list can
 * move the very cutoffs that a shortcut would read.
 */
export function whatIf(market: Market, mechanism: Mechanism, studentId: string, ranking: string[]): string | null {
  const student = market.studentIndex.get(studentId);
  if (student === undefined) throw new MarketError(`There is no student ${quote(studentId)}.`);
  const schools = new Set<number>();
  for (const id of ranking) {
    const school = market.schoolIndex.get(id);
    if (school === undefined) throw new MarketError(`There is no school ${quote(id)}.`);
    if (schools.has(school)) throw new MarketError(`School ${quote(id)} is ranked twice.`);
    schools.add(school);
  }
  return market.schoolIds[schoolWithRanking(market, mechanism, student, [...schools])] ?? null;
}
