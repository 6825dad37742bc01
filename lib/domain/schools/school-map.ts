import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import KDBush from "kdbush";
import { boxAround, boxOfZone, milesBetween, type Box } from "./geo";
import type { Point, Zone } from "./school";

/** Both searches name a school by its index in the list they were made from; a null in that list is never found. */
type Search<Found> = (home: Point, found: Found) => void;

/** Fewer than the default of 64, since a walk reaches only a few. */
const SITES_PER_LEAF = 16;

/** Finds the schools within `miles` of a home, the edge included. */
export function radiusSearch(
  locations: (Point | null)[],
  miles: number,
): Search<(school: number, miles: number) => void> {
  // The programs of one building are measured once.
  const byPlace = new Map<string, { location: Point; schools: number[] }>();
  locations.forEach((location, school) => {
    if (!location) return;
    const place = `${location.latitude} ${location.longitude}`;
    if (!byPlace.get(place)?.schools.push(school)) byPlace.set(place, { location, schools: [school] });
  });
  const sites = [...byPlace.values()];
  const index = new KDBush(sites.length, SITES_PER_LEAF);
  for (const { location } of sites) index.add(location.longitude, location.latitude);
  index.finish();

  return (home, found) => {
    if (sites.length === 0) return;
    const { west, south, east, north } = boxAround(home, miles);
    for (const hit of index.range(west, south, east, north)) {
      const { location, schools } = sites[hit]!;
      const distance = milesBetween(home, location);
      if (distance <= miles) for (const school of schools) found(school, distance);
    }
  };
}

const holds = (box: Box, { latitude, longitude }: Point) =>
  longitude >= box.west && longitude <= box.east && latitude >= box.south && latitude <= box.north;

/** Finds the schools whose zone holds a home, the edge included. */
export function zoneSearch(zones: (Zone | null)[]): Search<(school: number) => void> {
  const drawn = zones.flatMap((zone, school) => (zone ? [{ zone, school, box: boxOfZone(zone) }] : []));
  // A box that holds the home has its south-west corner no further away than the largest box is wide and tall.
  const corners = new KDBush(drawn.length);
  let width = 0;
  let height = 0;
  for (const { box } of drawn) {
    corners.add(box.west, box.south);
    width = Math.max(width, box.east - box.west + 1e-9);
    height = Math.max(height, box.north - box.south + 1e-9);
  }
  corners.finish();

  return (home, found) => {
    if (drawn.length === 0) return;
    const { latitude, longitude } = home;
    for (const hit of corners.range(longitude - width, latitude - height, longitude, latitude)) {
      const { zone, school, box } = drawn[hit]!;
      if (holds(box, home) && booleanPointInPolygon([longitude, latitude], zone)) found(school);
    }
  };
}
