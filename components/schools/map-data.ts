import { criteriaInUse, type Policy, walksByStreets } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { StreetMap } from "@/lib/domain/schools/street-map";
import { walkOutline } from "@/lib/domain/schools/walk-outline";
import { zonedFor } from "@/lib/domain/schools/zones";
import type { District } from "@/lib/server/district/get-district";
import type { MapProps, MapSchool } from "./map-types";

export function schoolHref(roundId: number, schoolId: string, applicationId?: string): string {
  return `/schools/${roundId}/${encodeURIComponent(schoolId)}${applicationId ? `?child=${applicationId}` : ""}`;
}

export function mapTiles({ tileUrl, tileAttribution }: District): MapProps["tiles"] {
  return tileUrl ? { url: tileUrl, attribution: tileAttribution ?? "" } : null;
}

export function mapSchools(
  schools: School[],
  extras: (school: School) => Pick<MapSchool, "href" | "walkMiles"> = () => ({}),
): MapSchool[] {
  return schools.flatMap((school) => {
    const { name, location, walkZone, attendanceArea } = school;
    return location
      ? { name, location, zones: [walkZone, attendanceArea].filter((zone) => zone !== null), ...extras(school) }
      : [];
  });
}

/** One school with its zones for a grade, and the walk that counts where it has no zone of its own. */
export function schoolWithWalk(
  whole: School,
  policy: Policy,
  grade: string | undefined,
  streets: StreetMap | null,
): MapSchool[] {
  const school = grade === undefined ? whole : zonedFor(whole, grade);
  const { location, walkZone } = school;
  if (walkZone || !location || policy.mechanism === "serial" || !criteriaInUse(policy).includes("walk_zone"))
    return mapSchools([school]);
  if (!walksByStreets(policy)) return mapSchools([school], () => ({ walkMiles: policy.walkMiles }));
  const outline = streets && walkOutline(streets, location, policy.walkMiles);
  return mapSchools([{ ...school, walkZone: outline?.coordinates.length ? outline : null }]);
}
