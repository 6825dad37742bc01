import { milesBetween } from "@/lib/domain/schools/geo";
import type { Point, School } from "@/lib/domain/schools/school";
import { type Column, optional } from "./columns";
import type { Row } from "./row";

/** No school is further south, but this is where the eastern United States lands when its coordinates are swapped. */
const ANTARCTICA = -60;
const FAR_MILES = 150;
const SWAPPED = "Latitude and longitude seem to be swapped. Swap them back.";

export const coordinateColumns = (of: string): Column[] => [
  optional("latitude", `Of ${of}, in degrees, such as 42.3601`, "lat", "y", "point_y"),
  optional("longitude", `Of ${of}, in degrees, such as -71.0589`, "lon", "lng", "long", "x", "point_x"),
];

/** The median, so that a few wrong points do not move it. */
export function centreOf(points: Point[]): Point | null {
  const median = (axis: keyof Point) => Float64Array.from(points, (point) => point[axis]).sort()[points.length >> 1]!;
  return points.length === 0 ? null : { latitude: median("latitude"), longitude: median("longitude") };
}

export const districtCentre = (schools: School[]): Point | null =>
  centreOf(schools.flatMap(({ location }) => location ?? []));

/** What is evidently wrong with a point, judged by itself and by the district's centre where that is known. */
export function pointFault(point: Point, centre: Point | null): { column: keyof Point; message: string } | null {
  const { latitude, longitude } = point;
  const outOfRange = (column: keyof Point, most: number) => ({
    column,
    message: `${point[column]} is out of range. A ${column} is in degrees, from -${most} to ${most}.`,
  });
  const swappable = Math.abs(latitude) <= 180 && longitude >= ANTARCTICA && longitude <= 90;
  if (swappable && (latitude < ANTARCTICA || latitude > 90)) {
    return { column: "latitude", message: `${latitude} is out of range for a school district. ${SWAPPED}` };
  }
  if (Math.abs(latitude) > 90) return outOfRange("latitude", 90);
  if (Math.abs(longitude) > 180) return outOfRange("longitude", 180);
  if (latitude === 0 && longitude === 0) {
    return { column: "latitude", message: "0, 0 is in the ocean. Leave both empty where the place is not known." };
  }

  if (!centre || !isFar(point, centre)) return null;
  if (!isFar({ latitude: longitude, longitude: latitude }, centre)) return { column: "latitude", message: SWAPPED };
  for (const column of ["longitude", "latitude"] as const) {
    if (!isFar({ ...point, [column]: -point[column] }, centre)) {
      return {
        column,
        message: `${point[column]} is far from the schools. Its sign seems wrong: try ${-point[column]}.`,
      };
    }
  }
  return null;
}

export const isFar = (point: Point, centre: Point): boolean => milesBetween(point, centre) > FAR_MILES;

/** A look-up that found no coordinates leaves #N/A. */
export const readDegrees = (row: Row, column: string): number | null =>
  row.saysNothing(column, "#N/A") ? null : row.decimal(column);

export function readPoint(row: Row, centre: Point | null): Point | null {
  const latitude = readDegrees(row, "latitude");
  const longitude = readDegrees(row, "longitude");
  if (latitude === null && longitude === null) return null;
  if (latitude === null || longitude === null) {
    const column = latitude === null ? "latitude" : "longitude";
    return row.refuse(column, `There is no ${column}. Give both coordinates, or neither.`);
  }
  const point = { latitude, longitude };
  const far = centre !== null && isFar(point, centre);
  const fault = pointFault(point, far ? centre : null);
  if (fault) return row.refuse(fault.column, fault.message);
  if (far) row.warn("latitude", `This is over ${FAR_MILES} miles from the schools. Check it.`);
  return point;
}
