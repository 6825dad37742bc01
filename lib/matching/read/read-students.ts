import { isEligible, type Market, NONE, type Rankings } from "../market";
import { HIGHEST_TIER, NO_TIER } from "../priority";
import { SparseTableBuilder } from "../sparse-table";
import {
  type Fields,
  fieldsAt,
  isCount,
  isFields,
  listAt,
  placeOf,
  quote,
  refuse,
  refuseValue,
  textAt,
} from "./fields";
import type { Seating } from "./read-schools";

// These loops are most of the time that `match` takes, so they spell out a place only once it is at fault.

const A_TIER = `a whole number from 0 to ${HIGHEST_TIER}`;

const place = (students: Fields[], student: number, field: string): string =>
  placeOf("students", student, students[student]!.id, field);

export function readRankings(students: Fields[], schoolIndex: Map<string, number>): Rankings {
  const start = new Int32Array(students.length + 1);
  for (let student = 0; student < students.length; student++) {
    const { ranking } = students[student]!;
    if (!Array.isArray(ranking)) refuseValue(place(students, student, "ranking"), ranking, "a list");
    start[student + 1] = start[student]! + ranking.length;
  }

  const schools = new Int32Array(start[students.length]!);
  const lastRankedBy = new Int32Array(schoolIndex.size).fill(NONE);
  for (let student = 0; student < students.length; student++) {
    const ranking = students[student]!.ranking as string[];
    for (let rank = 0; rank < ranking.length; rank++) {
      const school = schoolIndex.get(ranking[rank]!);
      if (school === undefined || lastRankedBy[school] === student) {
        const id = quote(ranking[rank]);
        const problem = school === undefined ? `there is no school ${id}.` : `${id} is ranked twice.`;
        refuse(place(students, student, `ranking[${rank}]`), problem);
      }
      lastRankedBy[school] = student;
      schools[start[student]! + rank] = school;
    }
  }
  return { start, schools };
}

/** A type that no school caps is as good as none. */
export function readTypes(students: Fields[], types: Map<string, number>): Int32Array {
  const numbers = new Int32Array(students.length).fill(NONE);
  for (let student = 0; student < students.length; student++) {
    const { type } = students[student]!;
    if (type == null) continue;
    if (typeof type !== "string") refuseValue(place(students, student, "type"), type, "text in quotes");
    numbers[student] = types.get(type) ?? NONE;
  }
  return numbers;
}

export function readBaseTiers(students: Fields[]): Int32Array {
  const tiers = new Int32Array(students.length).fill(NO_TIER);
  for (let student = 0; student < students.length; student++) {
    const { baseTier } = students[student]!;
    if (baseTier == null) continue;
    if (!isCount(baseTier, HIGHEST_TIER)) refuseValue(place(students, student, "baseTier"), baseTier, A_TIER);
    tiers[student] = baseTier;
  }
  return tiers;
}

/**
 * Adds each student's tiers to `table`, except where a `priority` list has already given her a place. Returns each
 * one's row: in a market with no such list, students who are given the very same list of tiers share one.
 */
export function readTiers(
  students: Fields[],
  schoolIndex: Map<string, number>,
  listed: (Set<number> | undefined)[],
  table: SparseTableBuilder,
): Int32Array {
  const rows = new Int32Array(students.length);
  const firstGiven = listed.some(Boolean) ? null : new Map<unknown[], number>();
  const lastTierOf = new Int32Array(schoolIndex.size).fill(NONE);

  function add(student: number, id: unknown, tier: unknown): void {
    const school = schoolIndex.get(id as string);
    if (school === undefined) refuse(place(students, student, "tiers"), `there is no school ${quote(id)}.`);
    if (lastTierOf[school] === student) refuse(place(students, student, "tiers"), `${quote(id)} is named twice.`);
    if (!isCount(tier, HIGHEST_TIER)) refuseValue(place(students, student, `tiers[${quote(id)}]`), tier, A_TIER);
    lastTierOf[school] = student;
    if (!listed[school]?.has(student)) table.add(student, school, tier);
  }

  for (let student = 0; student < students.length; student++) {
    const { tiers } = students[student]!;
    rows[student] = (Array.isArray(tiers) ? firstGiven?.get(tiers) : undefined) ?? student;
    if (rows[student] !== student) continue;
    if (isFields(tiers)) {
      for (const id of Object.keys(tiers)) add(student, id, tiers[id]);
    } else if (Array.isArray(tiers)) {
      firstGiven?.set(tiers, student);
      for (const entry of tiers as unknown[]) {
        if (!isFields(entry) || !Array.isArray(entry.schools)) {
          refuse(place(students, student, "tiers"), 'each item must be like {"tier": 1, "schools": ["s1"]}.');
        }
        for (const id of entry.schools) add(student, id, entry.tier);
      }
    } else if (tiers != null) {
      refuseValue(place(students, student, "tiers"), tiers, "an object or a list");
    }
  }
  return rows;
}

/** A group for which no seats are reserved is as good as none. */
export function readGroups(
  students: Fields[],
  schoolIndex: Map<string, number>,
  { pools, groups }: Seating,
): Pick<Market, "groupsEverywhere" | "groupsAtPool"> {
  const everywhere = new SparseTableBuilder();
  const atPool = new SparseTableBuilder();

  function addMembership(student: number, where: string, item: unknown): void {
    const membership = fieldsAt(where, item);
    const group = groups.get(textAt(`${where}.group`, membership.group));
    if (membership.schools == null) {
      if (group !== undefined) everywhere.add(student, group);
      return;
    }
    for (const id of listAt(`${where}.schools`, membership.schools)) {
      const school = schoolIndex.get(id as string) ?? refuse(`${where}.schools`, `there is no school ${quote(id)}.`);
      for (let pool = pools.start[school]!; pool < pools.start[school + 1]!; pool++) {
        if (pools.group[pool] === group) atPool.add(student, pool);
      }
    }
  }

  for (let student = 0; student < students.length; student++) {
    const memberships = students[student]!.groups;
    if (memberships == null) continue;
    const where = place(students, student, "groups");
    listAt(where, memberships).forEach((item, index) => addMembership(student, `${where}[${index}]`, item));
  }
  return {
    groupsEverywhere: everywhere.build(students.length, groups.size),
    groupsAtPool: atPool.build(students.length, pools.seats.length),
  };
}

export function withoutIneligible(rankings: Rankings, eligible: Market["eligible"]): Rankings {
  if (!eligible.some(Boolean)) return rankings;
  const start = new Int32Array(rankings.start.length);
  const schools = new Int32Array(rankings.schools.length);
  let kept = 0;
  for (let student = 0; student + 1 < start.length; student++) {
    for (const school of rankings.schools.subarray(rankings.start[student], rankings.start[student + 1]))
      if (isEligible({ eligible }, student, school)) schools[kept++] = school;
    start[student + 1] = kept;
  }
  return { start, schools: schools.subarray(0, kept) };
}
