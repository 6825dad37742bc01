import type { School } from "@/lib/domain/schools/school";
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
