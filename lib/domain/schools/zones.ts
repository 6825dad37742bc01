import { gradesOf } from "./grades";
import type { Point, School, Zone } from "./school";
import { zoneSearch } from "./school-map";

export type ZoneKind = "walkZone" | "attendanceArea";

const polygonsOf = (zone: Zone) => (zone.type === "Polygon" ? [zone.coordinates] : zone.coordinates);

/** The part of a zone that covers a grade. Where none does, the school has no such zone for that grade. */
export function zoneFor(zone: Zone | null, grade: string): Zone | null {
  if (!zone?.grades) return zone;
  const coordinates = polygonsOf(zone).filter((_, place) => zone.grades![place]?.includes(grade) ?? true);
  return coordinates.length > 0 ? { type: "MultiPolygon", coordinates } : null;
}

/** A zone for some grades replaces only those of the old one, since districts keep a file for each level. */
export function redrawn(old: Zone | null, given: Zone): Zone {
  if (!old?.grades || !given.grades || given.grades.includes(null)) return given;
  const replaced = new Set(given.grades.flat());
  const kept = polygonsOf(old).flatMap((polygon, place) => {
    const grades = old.grades![place]?.filter((grade) => !replaced.has(grade)) ?? [];
    return grades.length > 0 ? { polygon, grades } : [];
  });
  if (kept.length === 0) return given;
  return {
    type: "MultiPolygon",
    coordinates: [...kept.map(({ polygon }) => polygon), ...polygonsOf(given)],
    grades: [...kept.map(({ grades }) => grades), ...given.grades],
  };
}

/** A school as a child of one grade sees it. */
export const zonedFor = (school: School, grade: string): School => ({
  ...school,
  walkZone: zoneFor(school.walkZone, grade),
  attendanceArea: zoneFor(school.attendanceArea, grade),
});

/** The children who live in no attendance area of their grade, and in several. A grade that has none is left out. */
export function areaGaps<Child extends { grade: string; home: Point | null }>(
  schools: School[],
  children: Child[],
): { inNone: Child[]; inSeveral: Child[] } {
  const searches = new Map(
    gradesOf(schools).flatMap((grade) => {
      const areas = schools
        .filter(({ grades }) => grades.some((offer) => offer.grade === grade))
        .map(({ attendanceArea }) => zoneFor(attendanceArea, grade));
      return areas.some(Boolean) ? [[grade, zoneSearch(areas)] as const] : [];
    }),
  );
  const gaps = { inNone: [] as Child[], inSeveral: [] as Child[] };
  for (const child of children) {
    const search = searches.get(child.grade);
    if (!search || !child.home) continue;
    let areas = 0;
    search(child.home, () => (areas += 1));
    if (areas !== 1) (areas === 0 ? gaps.inNone : gaps.inSeveral).push(child);
  }
  return gaps;
}
