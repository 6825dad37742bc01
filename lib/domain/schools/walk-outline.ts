import { contours } from "d3-contour";
import { boxAround, milesBetween } from "./geo";
import type { Point, Zone } from "./school";
import { StreetMap } from "./street-map";

const CELLS = 120;

/** The area within a walk of a school, to draw. It is traced on a grid, so a home's own walk decides at its edge. */
export function walkOutline(streets: StreetMap, school: Point, miles: number): Zone {
  const { west, south, east, north } = boxAround(school, miles);
  const placeAt = (x: number, y: number): Point => ({
    longitude: west + ((east - west) * x) / CELLS,
    latitude: south + ((north - south) * y) / CELLS,
  });
  const reach = streets.reach(school, miles * 1.1);
  const spare = Array.from({ length: CELLS * CELLS }, (_, cell) => {
    const place = placeAt((cell % CELLS) + 0.5, Math.floor(cell / CELLS) + 0.5);
    const walk = milesBetween(place, school) > miles * 1.1 ? Infinity : streets.walkIn(reach, streets.access(place));
    return miles - Math.min(walk, miles * 1.1);
  });
  const { coordinates } = contours().size([CELLS, CELLS]).contour(spare, 0);
  const corner = ([x, y]: number[]) => {
    const { longitude, latitude } = placeAt(x!, y!);
    return [Number(longitude.toFixed(5)), Number(latitude.toFixed(5))];
  };
  return { type: "MultiPolygon", coordinates: coordinates.map((rings) => rings.map((ring) => ring.map(corner))) };
}
