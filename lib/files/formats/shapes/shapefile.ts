import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type { Geometry, Position } from "geojson";
import { parseDbf, parseShp } from "shpjs";
import { boxOfZone } from "@/lib/domain/schools/geo";
import { inFigures, type Limits } from "@/lib/files/formats/limits";
import { ProblemLog, quoted } from "@/lib/files/formats/problems";
import { startsWith } from "@/lib/files/formats/source-file";
import type { Layer } from "./layer";

export interface ShapefileParts {
  shp: Uint8Array;
  dbf?: Uint8Array;
  prj?: Uint8Array;
  cpg?: Uint8Array;
}

const SHP_HEADER_BYTES = 100;
const SHAPE_TYPE_AT = 32;
const [POLYLINE, POLYGON] = [3, 5];
const POINT_BYTES = 16;
const MOST_RINGS = 5_000;
const FIELD_BYTES = 32;
const [END_OF_FIELDS, DELETED] = [0x0d, 0x2a];

export const isShp = (bytes: Uint8Array): boolean => startsWith(bytes, 0, 0, 0x27, 0x0a);

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes).trim();

/** A ring inside an odd number of others is a hole in the innermost of them. */
function nest(rings: Position[][]): Position[][][] {
  if (rings.length > MOST_RINGS) throw new RangeError("Too many rings");
  const areas = rings
    .map((ring) => ({ type: "Polygon" as const, coordinates: [ring] }))
    .map((area) => {
      const { west, south, east, north } = boxOfZone(area);
      return { ...area, bbox: [west, south, east, north] as [number, number, number, number] };
    });
  const holds = (outer: (typeof areas)[number], ring: Position[]) => {
    // A hole may touch its outline, so the first corner that is off the outline decides.
    for (const corner of ring) {
      if (!booleanPointInPolygon(corner, outer)) return false;
      if (booleanPointInPolygon(corner, outer, { ignoreBoundary: true })) return true;
    }
    return false;
  };
  const around = rings.map((ring, own) =>
    [...areas.keys()].filter((other) => other !== own && holds(areas[other]!, ring)),
  );
  const polygons = rings.map((ring) => [ring]);
  around.forEach((outer, ring) => {
    if (outer.length % 2 === 1)
      polygons[outer.find((other) => around[other]!.length === outer.length - 1)!]!.push(rings[ring]!);
  });
  return polygons.filter((_, ring) => around[ring]!.length % 2 === 0);
}

/** The library gives a hole to any outline whose box holds it. So it reads areas as lines, which are nested here. */
function geometries(shp: Uint8Array): (Geometry | null)[] {
  const type = viewOf(shp).getInt32(SHAPE_TYPE_AT, true) % 10;
  const flat = Uint8Array.from(shp);
  viewOf(flat).setInt32(SHAPE_TYPE_AT, type === POLYGON ? POLYLINE : type, true);
  return parseShp(flat).map((shape) => {
    if (type !== POLYGON || (shape?.type !== "LineString" && shape?.type !== "MultiLineString")) return shape;
    return {
      type: "MultiPolygon",
      coordinates: shape.type === "LineString" ? [[shape.coordinates]] : nest(shape.coordinates),
    };
  });
}

/** Null for a row that was deleted. The library assumes that rows follow the fields at once, and are all there. */
function attributes(dbf: Uint8Array, shapes: number, cpg?: Uint8Array): (Record<string, unknown> | null)[] {
  const view = viewOf(dbf);
  const [count, start, length] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  let end = FIELD_BYTES;
  let used = 1;
  for (; end < start && dbf[end] !== END_OF_FIELDS; end += FIELD_BYTES) used += dbf[end + 16] || Infinity;
  if (count !== shapes || used > length || start + count * length > dbf.length)
    throw new RangeError("Not these shapes' table");
  const rows = dbf.subarray(start, start + count * length);
  const plain = new Uint8Array(end + 1 + rows.length);
  plain.set(dbf.subarray(0, end + 1));
  plain.set(rows, end + 1);
  const isUtf8 = !new TextDecoder().decode(rows).includes("\ufffd");
  const stated = cpg && textOf(cpg).replace(/^8859-?/, "iso-8859-");
  return parseDbf(plain, isUtf8 ? "utf-8" : stated || "windows-1252").map((row, place) =>
    rows[place * length] === DELETED ? null : row,
  );
}

export function shapefileLayer(
  name: string,
  { shp, dbf, prj, cpg }: ShapefileParts,
  limits: Limits,
  log: ProblemLog,
): Layer {
  if (shp.length > 3 * POINT_BYTES * limits.vertices)
    log.stop(
      null,
      `${quoted(name)} has over ${inFigures(limits.vertices)} points. Cut it to the district, or simplify it.`,
    );
  if (!dbf) log.stop(null, `${quoted(name)} has no .dbf file beside it. Put all of the shapefile's parts in the zip.`);
  if (!prj) log.warn(null, null, `${quoted(name)} has no .prj file beside it, so it was taken to be in degrees.`);
  try {
    if (!isShp(shp) || shp.length < Math.max(SHP_HEADER_BYTES, 2 * viewOf(shp).getInt32(24)))
      throw new RangeError("Cut short");
    const shapes = geometries(shp);
    const rows = attributes(dbf, shapes.length, cpg);
    return {
      projection: prj ? textOf(prj) : null,
      features: rows.flatMap((properties, place) => (properties ? { properties, geometry: shapes[place] } : [])),
    };
  } catch {
    return log.stop(null, `${quoted(name)} is damaged, or its parts do not belong together. Export it again.`);
  }
}
