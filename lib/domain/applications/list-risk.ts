import type { Criterion } from "../rounds/policy";
import type { GradeSeats } from "../schools/school";

const LIKELY = 0.5;
const NEARLY_CERTAIN: Criterion[] = ["guaranteed", "sibling"];

/** A rough chance of a seat, from last year's demand. Null when there is nothing to estimate from. */
export function seatChance({ seats, previousApplicants }: GradeSeats, criteria: readonly Criterion[]): number | null {
  if (seats === 0) return 0;
  if (criteria.some((criterion) => NEARLY_CERTAIN.includes(criterion))) return 1;
  return previousApplicants === null ? null : Math.min(1, seats / previousApplicants);
}

/** Order plays no part, so no warning can ever tempt a family to move a school down. */
export function likelyUnplaced(chances: (number | null)[]): boolean {
  let risk = 1;
  for (const chance of chances) {
    if (chance === null) return false;
    risk *= 1 - chance;
  }
  return chances.length > 0 && risk >= LIKELY;
}
