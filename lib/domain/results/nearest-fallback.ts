import { barAt, isRestricted } from "@/lib/domain/applications/eligibility";
import { tierAt } from "@/lib/domain/lottery/snapshot-types";
import type { Applicant } from "../applications/applicant";
import type { Snapshot } from "../lottery/snapshot-types";
import { milesBetween } from "../schools/geo";
import type { School } from "../schools/school";
import type { Placement } from "./outcome-types";

/**
 * In lottery order, gives each unplaced child the nearest school that she still fits; of two equally near, the one
 * with the smaller id. Her `choice` stays null. A child or school with no coordinates takes no part, and nor
 * does a child who is left out of `applicants`.
 */
export function placeAtNearest(
  snapshot: Snapshot,
  placements: Placement[],
  schools: Pick<School, "id" | "location">[],
  applicants: Pick<Applicant, "studentId" | "home">[],
): Placement[] {
  const locations = new Map(schools.map(({ id, location }) => [id, location]));
  const homes = new Map(applicants.map(({ studentId, home }) => [studentId, home]));
  const results = new Map(placements.map((placement) => [placement.studentId, placement]));

  for (const market of snapshot.markets) {
    const rooms = new Map(
      market.schools.map((school) => [
        school.id,
        { ...school, caps: new Map(school.quotas), at: locations.get(school.id) },
      ]),
    );
    const take = (schoolId: string, type: string | undefined) => {
      const room = rooms.get(schoolId)!;
      if (type !== undefined && room.caps.has(type)) room.caps.set(type, room.caps.get(type)! - 1);
      if (--room.seats === 0) rooms.delete(schoolId);
    };
    const children = market.students.map((student) => ({ student, placement: results.get(student.id)! }));
    for (const { student, placement } of children)
      if (placement.schoolId !== null) take(placement.schoolId, student.type);

    for (const { student, placement } of children.sort((a, b) => a.placement.position - b.placement.position)) {
      const home = homes.get(student.id);
      if (placement.schoolId !== null || !home) continue;
      let nearest: { id: string; miles: number } | undefined;
      for (const room of rooms.values()) {
        const { id, seats, caps, at } = room;
        if (isRestricted(room) && barAt(student, room)) continue;
        if (!at || seats === 0 || (student.type !== undefined && caps.get(student.type) === 0)) continue;
        const miles = milesBetween(home, at);
        if (!nearest || miles < nearest.miles) nearest = { id, miles };
      }
      if (!nearest) continue;
      take(nearest.id, student.type);
      results.set(student.id, { ...placement, schoolId: nearest.id, tier: tierAt(student, nearest.id) });
    }
  }
  return [...results.values()];
}
