import type { Point, School, Zone } from "@/lib/domain/schools/school";

/** Zones as a file would leave them, with the homes that they leave in doubt. */
export interface PreviewMap {
  schools: { name: string; location: Point | null; zones: Zone[] }[];
  inNone: Point[];
  inSeveral: Point[];
}

const MOST_CORNERS = 40_000;
const MOST_HOMES = 2_000;

/** Thinned out, so that a county's boundaries do not make a page of many megabytes. */
export function previewMap(
  schools: School[],
  gaps: Record<"inNone" | "inSeveral", { home: Point | null }[]>,
): PreviewMap {
  const polygonsOf = ({ walkZone, attendanceArea }: School) =>
    [walkZone, attendanceArea].flatMap((zone) =>
      !zone ? [] : zone.type === "Polygon" ? [zone.coordinates] : zone.coordinates,
    );
  const corners = schools
    .flatMap(polygonsOf)
    .flat()
    .reduce((sum, ring) => sum + ring.length, 0);
  const step = Math.ceil(corners / MOST_CORNERS);
  const thin = (ring: number[][]) =>
    ring
      .filter((_, place) => ring.length < 8 * step || place % step === 0 || place === ring.length - 1)
      .map((corner) => corner.map((degrees) => Number(degrees.toFixed(5))));
  const homes = (children: { home: Point | null }[]) => children.slice(0, MOST_HOMES).flatMap(({ home }) => home ?? []);
  return {
    schools: schools.map((school) => {
      const coordinates = polygonsOf(school).map((rings) => rings.map(thin));
      return {
        name: school.name,
        location: school.location,
        zones: coordinates.length > 0 ? [{ type: "MultiPolygon", coordinates }] : [],
      };
    }),
    inNone: homes(gaps.inNone),
    inSeveral: homes(gaps.inSeveral),
  };
}
