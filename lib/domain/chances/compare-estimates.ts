import { FEWEST_CHILDREN } from "@/lib/domain/results/public-cutoffs";
import type { Run } from "@/lib/domain/seats/run-waits";
import { chanceOf } from "./child-reach";
import type { GradeModel } from "./simulate";

const BANDS = 5;

/** Children whose estimate was from `from` to `to` percent, with the percent expected to get a seat and the percent who did. */
export interface EstimateBand {
  from: number;
  to: number;
  children: number;
  expected: number;
  actual: number;
}

/** A band of fewer than `FEWEST_CHILDREN` is left out. */
export function compareEstimates(
  models: GradeModel[],
  { snapshot: { policy, markets }, placements }: Run,
): EstimateBand[] {
  const placed = new Set(placements.flatMap(({ studentId, schoolId }) => (schoolId === null ? [] : studentId)));
  const bands = Array.from({ length: BANDS }, () => ({ children: 0, expected: 0, actual: 0 }));
  for (const model of models)
    for (const student of markets.find(({ grade }) => grade === model.grade)?.students ?? []) {
      const chance = student.ranking.length > 0 ? chanceOf(model, policy.mechanism, student) : null;
      if (chance === null) continue;
      const band = bands[Math.min(BANDS - 1, Math.floor(chance * BANDS))]!;
      band.children++;
      band.expected += chance;
      band.actual += Number(placed.has(student.id));
    }
  return bands.flatMap(({ children, expected, actual }, place) => {
    const percent = (part: number): number => Math.round((100 * part) / children);
    const range = { from: (100 * place) / BANDS, to: (100 * (place + 1)) / BANDS };
    return children < FEWEST_CHILDREN
      ? []
      : { ...range, children, expected: percent(expected), actual: percent(actual) };
  });
}
