import type { Position } from "geojson";
import type { Point } from "@/lib/domain/schools/school";
import { unpack } from "@/lib/files/formats/archive";
import { headerKey } from "@/lib/files/formats/columns";
import { pointFault } from "@/lib/files/formats/coordinates";
import { isPlaceholder } from "@/lib/files/formats/grid";
import { isRecord, readJson } from "@/lib/files/formats/json";
import { inFigures, type Limits, MAX_COLUMNS, MAX_LENGTH } from "@/lib/files/formats/limits";
import { printable, ProblemLog, quoted } from "@/lib/files/formats/problems";
import { checkSize, decodeText, isZip, type SourceFile } from "@/lib/files/formats/source-file";
import { kmlLayer } from "./kml";
import type { Layer } from "./layer";
import { toDegrees } from "./projection";
import { isShp, shapefileLayer } from "./shapefile";

/** One feature of a map file, in degrees. */
export interface Shape {
  /** Its place in the file, from 1. Problems give it as their row. */
  number: number;
  /** Those that have a value. */
  properties: Map<string, string>;
  polygons: Position[][][];
  lines: Position[][];
  points: Position[];
}

export interface ShapeFile {
  shapes: Shape[];
  isGeoJson: boolean;
}

const MAP_PART = /\.(?:shp|dbf|prj|cpg|kml|(?:geo)?json)$/i;
const FORMATS = "Use GeoJSON, KML, KMZ, or a zip of a shapefile with its .dbf and .prj.";

function textLayer(file: SourceFile, limits: Limits, log: ProblemLog): Layer & { isGeoJson?: true } {
  if (new TextDecoder("latin1").decode(file.bytes.subarray(0, 200)).match(/[<{[]/)?.[0] === "<")
    return kmlLayer(decodeText(file, log), limits, log);
  const root = readJson(file, limits, log);
  const features = isRecord(root) ? (root.type === "Feature" ? [root] : root.features) : null;
  if (!isRecord(root) || !Array.isArray(features) || "spatialReference" in root)
    log.stop(null, `The file holds no GeoJSON features. ${FORMATS}`);
  const { name, code } =
    isRecord(root.crs) && isRecord(root.crs.properties) ? root.crs.properties : ({} as Record<string, unknown>);
  return {
    features,
    isGeoJson: true,
    projection: typeof name === "string" ? name : typeof code === "number" ? `EPSG:${code}` : null,
  };
}

function archivedLayers(file: SourceFile, limits: Limits, log: ProblemLog): Layer[] {
  const parts = new Map(
    Object.entries(unpack(file, limits, MAP_PART)).map(([path, bytes]) => [path.toLowerCase(), bytes]),
  );
  const paths = (ending: RegExp) => [...parts.keys()].filter((path) => ending.test(path)).sort();
  // An archive may hold the same shapes in several formats, and JSON that only describes them.
  const chosen = [/\.shp$/, /\.kml$/, /\.geojson$/, /\.json$/].map(paths).find((found) => found.length > 0);
  if (!chosen) log.stop(null, `The zip holds no map file, and a zip inside it is not opened. ${FORMATS}`);
  if (chosen.length > 1) log.warn(null, null, `These layers were read as one: ${chosen.map(quoted).join(", ")}.`);
  return chosen.map((path) => {
    const bytes = parts.get(path)!;
    if (!path.endsWith(".shp")) return textLayer({ name: file.name, bytes }, limits, log);
    const [dbf, prj, cpg] = ["dbf", "prj", "cpg"].map((ending) => parts.get(path.slice(0, -3) + ending));
    return shapefileLayer(path, { shp: bytes, dbf, prj, cpg }, limits, log);
  });
}

function propertiesOf(properties: unknown): Shape["properties"] {
  const textOf = (value: unknown): string =>
    Array.isArray(value)
      ? value.map(textOf).join(";")
      : typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)
        ? String(value)
        : "";
  const tidy = (text: string) => printable(text.slice(0, MAX_LENGTH.address)).normalize("NFC").trim();
  const entries = Object.entries(isRecord(properties) ? properties : {}).slice(0, MAX_COLUMNS);
  return new Map(
    entries.map(([name, value]) => [tidy(name), tidy(textOf(value))] as const).filter(([, value]) => value !== ""),
  );
}

class BadGeometry extends Error {}

function listOf<Item>(value: unknown, read: (item: unknown) => Item): Item[] {
  if (!Array.isArray(value)) throw new BadGeometry("Its coordinates are not lists of [longitude, latitude] pairs.");
  return value.map((item) => read(item));
}

function addGeometry(shape: Shape, geometry: unknown, position: (value: unknown) => Position): void {
  if (!isRecord(geometry)) return;
  const { type, coordinates, geometries } = geometry;
  const line = (value: unknown) => listOf(value, position);
  const parts = <Part>(read: (value: unknown) => Part) =>
    String(type).startsWith("Multi") ? listOf(coordinates, read) : [read(coordinates)];
  if (type === "GeometryCollection") listOf(geometries, (part) => addGeometry(shape, part, position));
  else if (type === "Point" || type === "MultiPoint") shape.points = shape.points.concat(parts(position));
  else if (type === "LineString" || type === "MultiLineString") shape.lines = shape.lines.concat(parts(line));
  else if (type === "Polygon" || type === "MultiPolygon")
    shape.polygons = shape.polygons.concat(parts((rings) => listOf(rings, line)).filter((rings) => rings.length > 0));
  else throw new BadGeometry("Its type is not one that GeoJSON has. Export curves as straight segments.");
}

/** Opens a map file of any format. `centre` is the district's, by which a wrong projection is noticed. */
export function readShapes(file: SourceFile, centre: Point | null, limits: Limits, log: ProblemLog): ShapeFile {
  checkSize(file.name, file.bytes.length, limits);
  if (file.bytes.length === 0) log.stop(null, `The file is empty. ${FORMATS}`);
  if (isShp(file.bytes)) log.stop(null, "This is one part of a shapefile. Put it in a zip with its .dbf and .prj.");
  const layers = isZip(file.bytes) ? archivedLayers(file, limits, log) : [textLayer(file, limits, log)];
  const shapes: Shape[] = [];
  let vertices = 0;
  for (const { features, projection } of layers) {
    const convert = toDegrees(projection, log);
    const advice = projection
      ? "The file may state the wrong projection."
      : "A file that states no projection must be in WGS 84 (EPSG:4326), with the longitude first.";
    const position = (value: unknown): Position => {
      if (++vertices > limits.vertices)
        log.stop(
          null,
          `The file has over ${inFigures(limits.vertices)} points. Cut it to the district, or simplify it.`,
        );
      const [x, y] = Array.isArray(value) ? (value as unknown[]) : [];
      const [longitude, latitude] = typeof x === "number" && typeof y === "number" ? convert(x, y) : [NaN, NaN];
      if (!Number.isFinite(longitude + latitude))
        throw new BadGeometry("Each point needs a [longitude, latitude] pair of numbers.");
      const fault = pointFault({ latitude, longitude }, centre);
      if (fault) throw new BadGeometry(`${fault.message} ${advice}`);
      return [longitude, latitude];
    };
    for (const feature of features) {
      const { properties, geometry }: Record<string, unknown> = isRecord(feature) ? feature : {};
      const shape: Shape = {
        number: shapes.length + 1,
        properties: propertiesOf(properties),
        polygons: [],
        lines: [],
        points: [],
      };
      if (shapes.push(shape) > limits.rows)
        log.stop(null, `The file has over ${inFigures(limits.rows)} features, the most allowed.`);
      try {
        addGeometry(shape, geometry, position);
      } catch (error) {
        if (!(error instanceof BadGeometry)) throw error;
        // A pin that was never placed is at 0, 0, and is as good as no shape.
        if (isRecord(geometry) && geometry.type === "Point" && String(geometry.coordinates).startsWith("0,0")) continue;
        log.refuse(shape.number, "geometry", `Feature ${shape.number}: ${error.message}`);
      }
    }
  }
  log.throwIfRefused();
  if (shapes.length === 0) log.stop(null, `The file holds no features. ${FORMATS}`);
  return { shapes, isGeoJson: layers.every((layer) => "isGeoJson" in layer) };
}

/** Finds a property by any of its names, however they are written. */
export function propertyFinder(shapes: Shape[]): {
  names: string[];
  find: (...wanted: string[]) => string | undefined;
} {
  const all = new Set<string>();
  for (const { properties } of shapes) for (const name of properties.keys()) all.add(name);
  const names = [...new Map([...all].reverse().map((name) => [headerKey(name), name])).values()].reverse();
  return {
    names,
    find: (...wanted) => wanted.flatMap((each) => names.filter((name) => headerKey(name) === headerKey(each)))[0],
  };
}

/** A shape's value of a property, in whatever letter case this shape has it. */
export function valueOf({ properties }: Shape, name: string | undefined): string | null {
  if (name === undefined) return null;
  const value = properties.get(name) ?? [...properties].find(([other]) => headerKey(other) === headerKey(name))?.[1];
  return value === undefined || isPlaceholder(value) ? null : value;
}
