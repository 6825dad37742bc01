import type { Criterion } from "../rounds/policy";
import type { School } from "../schools/school";
import type { Bar } from "./eligibility";
import { seatChance } from "./list-risk";
import { type Priorities, priorityAt } from "./priorities";

/** A school as one child's ranking page needs it. */
export interface SchoolChoice {
  id: string;
  name: string;
  seats: number;
  miles: number | null;
  criteria: readonly Criterion[];
  /** Seats over last year's applicants, for a round with nothing better. */
  chance: number | null;
  bar?: Bar;
  /** From `packReach`. */
  reach?: string;
}

/** The schools that serve the grade, nearest first. */
export function schoolChoices(
  schools: School[],
  grade: string,
  miles: Map<string, number>,
  priorities: Priorities | null,
): SchoolChoice[] {
  const choices = schools.flatMap((school) => {
    const offered = school.grades.find((each) => each.grade === grade);
    if (!offered) return [];
    const criteria = priorities ? priorityAt(priorities, school.id).criteria : [];
    return {
      id: school.id,
      name: school.name,
      seats: offered.seats,
      miles: miles.get(school.id) ?? null,
      criteria,
      chance: seatChance(offered, criteria),
    };
  });
  return choices.sort(nearestFirst);
}

export function nearestFirst(a: { miles: number | null }, b: { miles: number | null }): number {
  return (a.miles ?? Number.MAX_VALUE) - (b.miles ?? Number.MAX_VALUE);
}
