import { criteriaInUse } from "@/lib/domain/rounds/policy";
import { compareText } from "../platform/compare-text";
import { InputError } from "../platform/input-error";
import type { Criterion, Policy } from "../rounds/policy";
import type { GradeSeats, School } from "./school";

type ByType = [type: string, amount: number][];

/** Keeps a share that is whole on paper, such as 55% of 100, from landing a hair to either side. */
const ROUNDING_SLACK = 1e-9;

/** One grade's schools in order of id, each with the quotas or reserves that the policy gives it. */
export function schoolsOfMarket(
  schools: School[],
  grade: string,
  applicants: { type: string | null }[],
  policy: Policy,
): SnapshotSchool[] {
  const band = policy.quotaBand;
  const capPercents: ByType = band
    ? (band.mix ?? mixOf(applicants)).map(([type, percent]) => [type, Math.min(100, percent + band.points)])
    : [];
  return schools
    .flatMap(({ id, grades, scored }) => {
      const offered = grades.find((entry) => entry.grade === grade);
      if (!offered) return [];
      if (scored && policy.mechanism === "serial")
        throw new InputError(
          `School ${id} orders children by score, and a round by lottery order alone uses no priorities. Use da or ttc, or leave the scores out.`,
        );
      const { requiredFacts = [] } = offered;
      const unknown = requiredFacts.find(
        (fact) => fact !== "resident" && !policy.facts.some((each) => each.id === fact),
      );
      if (unknown)
        throw new InputError(
          `School ${id} requires "${unknown}" in grade ${grade}, which is not a fact of the policy. Add it to the policy's facts.`,
        );
      return {
        ...withSeatRules(id, offered, capPercents, policy),
        ...(requiredFacts.length > 0 && { requires: requiredFacts.toSorted() }),
        ...(scored && { scored }),
      };
    })
    .sort((a, b) => compareText(a.id, b.id));
}

/** Children with no type are under no cap, so they are no part of the mix. */
function mixOf(applicants: { type: string | null }[]): ByType {
  const counts = new Map<string, number>();
  let typed = 0;
  for (const { type } of applicants) {
    if (type === null) continue;
    counts.set(type, (counts.get(type) ?? 0) + 1);
    typed += 1;
  }
  return [...counts].map(([type, count]) => [type, (100 * count) / typed]);
}

function withSeatRules(id: string, offered: GradeSeats, capPercents: ByType, policy: Policy): SnapshotSchool {
  const { seats, grade } = offered;
  // Caps round up: rounded down, they could add up to fewer than the seats and leave some that nobody may take.
  const quotas: ByType =
    offered.quotas ??
    capPercents.map(([type, percent]) => [type, Math.max(0, Math.ceil((seats * percent) / 100 - ROUNDING_SLACK))]);
  const stated = policy.reserves.filter(({ schools }) => schools === null || schools.includes(id));

  if (quotas.length > 0 && stated.length > 0) {
    throw new InputError(
      `School ${id} has quotas in grade ${grade}, and the policy also reserves seats there. ` +
        "A school can have one or the other: remove its quotas, or leave it out of the reserve.",
    );
  }
  if (quotas.length > 0) return { id, seats, quotas: quotas.toSorted(([a], [b]) => compareText(a, b)) };

  const reserves = stated
    .map(({ group, percent }) => ({ group, seats: Math.floor((seats * percent) / 100 + ROUNDING_SLACK) }))
    .filter((reserve) => reserve.seats > 0);
  return reserves.length > 0 ? { id, seats, reserves } : { id, seats };
}

export const hasQuotas = ({ quotaBand }: Policy, schools: School[]): boolean =>
  quotaBand !== null || schools.some(({ grades }) => grades.some(({ quotas }) => quotas !== null));

export interface SnapshotSchool {
  id: string;
  seats: number;
  quotas?: [type: string, cap: number][];
  /** Never beside `quotas`. The rest of the seats are open. */
  reserves?: { group: Criterion; seats: number }[];
  /** Facts that a child must all have to be eligible. */
  requires?: Criterion[];
  scored?: true;
}

export const requiredFactsOf = (schools: School[]): Criterion[] => [
  ...new Set(schools.flatMap(({ grades }) => grades.flatMap(({ requiredFacts = [] }) => requiredFacts))),
];

/** What staff can grant or take away at a school. */
export const criteriaToDecide = (policy: Policy, schools: School[]): Criterion[] => [
  ...new Set([...criteriaInUse(policy), ...requiredFactsOf(schools)]),
];
