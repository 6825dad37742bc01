import { type Snapshot, tierAt } from "@/lib/domain/lottery/snapshot-types";
import type { Placement } from "./outcome-types";

export const DIFFERENCES = {
  higher: "a higher choice here",
  lower: "a lower choice here",
  placed: "placed only here",
  unplaced: "placed only before",
  unlisted: "the old school is not on the list",
};

export interface Replayed {
  placement: Placement;
  /** Undefined where the old results do not have her. */
  before: string | null | undefined;
  difference: keyof typeof DIFFERENCES | null;
  /** Her tier at the old school. */
  tierBefore: number | null;
}

/** Sets each placement of a replayed round beside what the old system gave. */
export function againstOldResults(
  { markets }: Snapshot,
  placements: Placement[],
  old: ReadonlyMap<string, string | null>,
): Replayed[] {
  const students = new Map(markets.flatMap((market) => market.students.map((student) => [student.id, student])));
  return placements.map((placement) => {
    const student = students.get(placement.studentId)!;
    const before = old.get(student.id);
    const differenceOf = (): Replayed["difference"] => {
      if (before === undefined || before === placement.schoolId) return null;
      if (before === null) return "placed";
      if (!student.ranking.includes(before)) return "unlisted";
      if (placement.schoolId === null) return "unplaced";
      return student.ranking.slice(0, student.ranking.indexOf(before)).includes(placement.schoolId)
        ? "higher"
        : "lower";
    };
    return { placement, before, difference: differenceOf(), tierBefore: before ? tierAt(student, before) : null };
  });
}
