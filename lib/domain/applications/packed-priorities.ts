import { compareText } from "../platform/compare-text";
import type { Priorities, PriorityReason, SchoolPriority } from "./priorities";

/** Schools where a child has the same tier for the same reasons, but for the length of the walk. */
interface SchoolGroup extends Omit<SchoolPriority, "schoolId"> {
  schoolIds: string[];
  /** The walk to each, where that is a reason. */
  miles: number[];
}

/** A city child is near dozens of schools, and a freeze stores them all. */
export type PackedPriorities = Omit<Priorities, "schools"> & { groups: SchoolGroup[] };

/** Snapshots of release 0.1 hold theirs unpacked. */
export type StoredPriorities = PackedPriorities | Priorities;

const detailOf = (reason: PriorityReason): string | boolean | null =>
  reason.kind === "sibling" ? reason.schoolId : reason.kind === "override" ? reason.met : null;

const alike = (a: PriorityReason, b: PriorityReason): boolean =>
  a.kind === b.kind && a.criterion === b.criterion && detailOf(a) === detailOf(b);

export function packPriorities({ baseTier, baseCriteria, baseReasons, schools }: Priorities): PackedPriorities {
  const groups: SchoolGroup[] = [];
  for (const { schoolId, tier, criteria, reasons } of schools) {
    // Her tier and criteria follow from her reasons.
    let group = groups.find(
      (each) =>
        each.reasons.length === reasons.length && each.reasons.every((reason, place) => alike(reason, reasons[place]!)),
    );
    if (!group) groups.push((group = { tier, criteria, reasons, schoolIds: [], miles: [] }));
    group.schoolIds.push(schoolId);
    for (const reason of reasons) if (reason.kind === "walk_distance") group.miles.push(reason.miles);
  }
  return { baseTier, baseCriteria, baseReasons, groups };
}

export function unpackPriorities(stored: StoredPriorities): Priorities {
  if (!("groups" in stored)) return stored;
  const { groups, ...base } = stored;
  const schools = groups.flatMap(({ tier, criteria, reasons, schoolIds, miles }) =>
    schoolIds.map((schoolId, place) => ({
      schoolId,
      tier,
      criteria,
      reasons: reasons.map((reason) =>
        reason.kind === "walk_distance" ? { ...reason, miles: miles[place]! } : reason,
      ),
    })),
  );
  return { ...base, schools: schools.sort((a, b) => compareText(a.schoolId, b.schoolId)) };
}
