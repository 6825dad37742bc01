import type { Point, Zone } from "./school";

const EARTH_RADIUS_MILES = 3958.7613;
const RADIANS = Math.PI / 180;

export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** The straight-line (great-circle) distance. */
export function milesBetween(a: Point, b: Point): number {
  const northward = Math.sin(((b.latitude - a.latitude) * RADIANS) / 2);
  const eastward = Math.sin(((b.longitude - a.longitude) * RADIANS) / 2);
  const narrowing = Math.cos(a.latitude * RADIANS) * Math.cos(b.latitude * RADIANS);
  const haversine = northward * northward + narrowing * eastward * eastward;
  return 2 * EARTH_RADIUS_MILES * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** A box that holds every point within `miles` of the centre, with a margin against rounding. */
export function boxAround({ latitude, longitude }: Point, miles: number): Box {
  const height = (miles / EARTH_RADIUS_MILES / RADIANS) * 1.001 + 1e-9;
  const width = height / Math.cos(Math.min(90, Math.abs(latitude) + height) * RADIANS);
  const wraps = Math.abs(longitude) + width > 180;
  return {
    west: wraps ? -180 : longitude - width,
    south: latitude - height,
    east: wraps ? 180 : longitude + width,
    north: latitude + height,
  };
}

export function boxOfZone(zone: Zone): Box {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  const rings = zone.type === "Polygon" ? zone.coordinates : zone.coordinates.flat();
  for (const ring of rings) {
    for (const [longitude, latitude] of ring as [number, number][]) {
      box.west = Math.min(box.west, longitude);
      box.east = Math.max(box.east, longitude);
      box.south = Math.min(box.south, latitude);
      box.north = Math.max(box.north, latitude);
    }
  }
  return box;
}
