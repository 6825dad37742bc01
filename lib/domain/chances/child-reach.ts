import { barAt } from "@/lib/domain/applications/eligibility";
import { listChance } from "@/lib/domain/applications/list-chance";
import type { SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import type { PublishableMechanism } from "@/lib/domain/rounds/policy";
import { type GradeModel, levelAt, type Reach, type SimulatedSchool } from "./simulate";

/**
 * For each school with data and each simulated lottery, the share of lottery numbers with which this child would have won a
 * seat there. Her list plays no part.
 * @param only The schools to work out; without it, all.
 */
export function reachOf(
  model: GradeModel,
  mechanism: PublishableMechanism,
  student: SnapshotStudent,
  only?: string[],
): Map<string, number[]> {
  const closed = new Set(
    model.restricted.filter((school) => school.scored || barAt(student, school)).map(({ id }) => id),
  );
  const levels = new Map<string | null, Map<string, number>>();
  function shareBy([schoolId, reserve, level, luck]: Reach): number {
    if (closed.has(schoolId)) return 0;
    if (!levels.has(reserve)) levels.set(reserve, new Map());
    const known = levels.get(reserve)!;
    if (!known.has(schoolId)) known.set(schoolId, levelAt(student, mechanism, { schoolId, reserve }));
    const own = known.get(schoolId)!;
    return own === level ? luck : Number(own < level);
  }
  function shareIn({ lines, capped }: SimulatedSchool): number {
    const toBeat = capped?.find(([type]) => type === student.type)?.[1] ?? lines;
    return toBeat ? toBeat.reduce((most, line) => Math.max(most, shareBy(line)), 0) : 1;
  }
  return new Map(
    model.schools
      .filter(([id]) => only?.includes(id) ?? true)
      .map(([id, ends]) => [id, ends.map(closed.has(id) ? () => 0 : shareIn)]),
  );
}

/** Her chance of any school on the list that counts; null if none of them has data. */
export function chanceOf(model: GradeModel, mechanism: PublishableMechanism, student: SnapshotStudent): number | null {
  const reach = [...reachOf(model, mechanism, student, student.ranking).values()];
  return reach.length === 0 && student.ranking.length > 0 ? null : listChance(reach);
}
