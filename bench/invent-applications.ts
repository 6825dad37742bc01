import type { Applicant } from "@/lib/domain/applications/applicant";
import { seededRandom, shuffled } from "@/lib/domain/platform/seeded-random";
import type { Point, School } from "@/lib/domain/schools/school";
import type { OutputTable } from "@/lib/files/formats/columns";
import { CHOICES, chooseSchools } from "./generate-market";

export const CHILDREN = 80_000;
const CANDIDATES = 60;
const CLUSTER_DEGREES = 0.01;
const NEAREST = 120;
const SIBLING_SHARE = 0.15;
/** In New York, about a mile. */
const DEGREES_PER_MILE = 0.017;

type InventedChild = Pick<Applicant, "studentId" | "grade" | "ranking" | "siblingSchools"> & { home: Point };

/** Invented children who each live within a mile or two of some school, and so crowd where the schools do. */
export function inventChildren(schools: School[], count: number): InventedChild[] {
  const random = seededRandom("assign");
  const sites = schools.flatMap(({ id, location }) =>
    location
      ? { id, x: location.longitude / DEGREES_PER_MILE, y: location.latitude / DEGREES_PER_MILE, appeal: random() * 2 }
      : [],
  );
  const anySite = () => sites[Math.floor(random() * sites.length)]!;
  const degrees = (miles: number): number => Number((miles * DEGREES_PER_MILE).toFixed(6));
  return Array.from({ length: count }, (_, child) => {
    const near = anySite();
    const [x, y] = [near.x + random() * 3 - 1.5, near.y + random() * 3 - 1.5];
    return {
      studentId: `N${child}`,
      grade: "9",
      home: { latitude: degrees(y), longitude: degrees(x) },
      ranking: chooseSchools(new Set([near, ...Array.from({ length: CANDIDATES }, anySite)]), x, y, random),
      siblingSchools: random() < SIBLING_SHARE ? [near.id] : [],
    };
  });
}

/** Each home is about 0.01 degrees from some program, and ranks 12 of the 120 programs nearest to it. */
export function inventClustered(schools: School[], count: number): InventedChild[] {
  const random = seededRandom("clustered");
  const sites = schools.flatMap(({ id, location }) => (location ? { id, ...location } : []));
  return Array.from({ length: count }, (_, child) => {
    const near = sites[Math.floor(random() * sites.length)]!;
    const [latitude, longitude] = [near.latitude, near.longitude].map((degrees) =>
      Number((degrees + (2 * random() - 1) * CLUSTER_DEGREES).toFixed(6)),
    ) as [number, number];
    const distances = Float64Array.from(
      sites,
      (site) => (site.latitude - latitude) ** 2 + (site.longitude - longitude) ** 2,
    );
    const farthest = distances.toSorted()[NEAREST - 1]!;
    return {
      ...{ studentId: `N${child}`, grade: "9", home: { latitude, longitude } },
      ranking: shuffled(
        sites.filter((_, place) => distances[place]! <= farthest),
        random,
      )
        .slice(0, CHOICES)
        .map(({ id }) => id),
      siblingSchools: random() < SIBLING_SHARE ? [near.id] : [],
    };
  });
}

export function applicationsTable(children: InventedChild[]): OutputTable {
  const choiceColumns = Array.from({ length: CHOICES }, (_, place) => `choice_${place + 1}`);
  const rows = children.map(({ studentId, grade, home, siblingSchools, ranking }) => [
    studentId,
    grade,
    home.latitude,
    home.longitude,
    siblingSchools[0] ?? null,
    ...ranking,
  ]);
  return [["student_id", "grade", "latitude", "longitude", "sibling_schools", ...choiceColumns], ...rows];
}
