import type { Snapshot, SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import type { Placement } from "@/lib/domain/results/outcome-types";
import type { Waiter } from "./list-changes";
import type { SeatChange } from "./seat-ledger";
import { waitsOf } from "./seats";

export interface Run {
  snapshot: Snapshot;
  placements: Placement[];
}

export type RunWait = Omit<Waiter, "line" | "round">;

export const waitKey = ({ studentId, grade, schoolId }: Pick<SeatChange, "studentId" | "grade" | "schoolId">): string =>
  JSON.stringify([studentId, grade, schoolId]);

export const standsAlike = (a: RunWait, b: RunWait): boolean =>
  a.tier === b.tier &&
  a.position === b.position &&
  a.type === b.type &&
  String(a.groups ?? []) === String(b.groups ?? []);

/** By `waitKey`, where a run's children stand at the schools that they ranked above `seatedAt`. */
export function waitsOfRun(
  { snapshot, placements }: Run,
  seatedAt: (placement: Placement, student: SnapshotStudent) => string | null,
): Map<string, RunWait> {
  const placed = new Map(placements.map((each) => [each.studentId, each]));
  const waits = new Map<string, RunWait>();
  for (const { grade, students } of snapshot.markets)
    for (const student of students) {
      const placement = placed.get(student.id);
      for (const { schoolId, tier, position, groups } of placement
        ? waitsOf(student, placement.position, seatedAt(placement, student), snapshot.policy)
        : []) {
        const wait = { studentId: student.id, grade, schoolId, tier, position, type: student.type, groups };
        waits.set(waitKey(wait), wait);
      }
    }
  return waits;
}
