import type { Position } from "geojson";
import type { Point, School, Zone } from "@/lib/domain/schools/school";
import { headerKey } from "../formats/columns";
import { districtCentre, pointFault } from "../formats/coordinates";
import { isRecord, readJson } from "../formats/json";
import { UPLOAD_LIMITS, type Limits } from "../formats/limits";
import { ProblemLog, quoted, type FileProblem } from "../formats/problems";
import type { SourceFile } from "../formats/source-file";
import { SchoolDirectory } from "../schools/school-directory";

export type ZoneKind = "walkZone" | "attendanceArea";

export interface SchoolZone {
  schoolId: string;
  kind: ZoneKind;
  zone: Zone;
}

export interface ZoneOptions {
  schools: School[];
  limits?: Limits;
  /** The property that names the school, where it is not school_id. */
  idProperty?: string;
  /** Of the features that have no `kind` property. */
  kind?: ZoneKind;
}

const KINDS = new Map<string, ZoneKind>([
  ["walk", "walkZone"],
  ["walkzone", "walkZone"],
  ["attendance", "attendanceArea"],
  ["attendancearea", "attendanceArea"],
]);

export const ZONES_TEMPLATE = {
  type: "FeatureCollection",
  features: [
    {
      type: "Feature",
      properties: { school_id: "the school's id", kind: "walk_zone" },
      geometry: {
        type: "Polygon",
        coordinates: [
          [
            [-71.1, 42.3],
            [-71.0, 42.3],
            [-71.0, 42.4],
            [-71.1, 42.3],
          ],
        ],
      },
    },
  ],
};

/** Reads GeoJSON. Several features of one school and kind make one zone. A problem's row is the feature's number. */
export function readZones(file: SourceFile, options: ZoneOptions): { zones: SchoolZone[]; warnings: FileProblem[] } {
  const { schools, limits = UPLOAD_LIMITS, idProperty = "school_id" } = options;
  const log: ProblemLog = new ProblemLog(file.name);
  const root = readJson(file, limits, log);
  const features = isRecord(root) ? (root.type === "Feature" ? [root] : root.features) : null;
  if (!Array.isArray(features) || features.length === 0) {
    log.stop(null, "The file holds no GeoJSON features. Export the zones as a GeoJSON FeatureCollection.");
  }
  const directory = new SchoolDirectory(schools);
  const centre = districtCentre(schools);
  const zones = new Map<string, SchoolZone & { zone: { coordinates: Position[][][] } }>();

  features.forEach((feature: unknown, place) => {
    const refuse = (column: string, message: string) =>
      log.refuse(place + 1, column, `Feature ${place + 1}: ${message}`);
    const { properties, geometry }: Record<string, unknown> = isRecord(feature) ? feature : {};

    const name = property(properties, idProperty);
    const school = name === null ? null : directory.find(name);
    if (!school) refuse(idProperty, name === null ? `Add a ${idProperty} property.` : directory.explain(name));

    const stated = property(properties, "kind");
    const kind = stated === null ? (options.kind ?? "walkZone") : KINDS.get(headerKey(stated));
    if (!kind) refuse("kind", `${quoted(stated!)} is not a kind of zone. Write walk_zone or attendance_area.`);

    const polygons = readPolygons(geometry, centre);
    if (typeof polygons === "string") return refuse("geometry", polygons);
    if (!school || !kind) return;
    const key = `${kind} ${school.id}`;
    if (!zones.has(key)) zones.set(key, { schoolId: school.id, kind, zone: { type: "MultiPolygon", coordinates: [] } });
    for (const polygon of polygons) zones.get(key)!.zone.coordinates.push(polygon);
  });
  log.throwIfRefused();
  return { zones: [...zones.values()], warnings: log.warnings };
}

export function withZones(schools: School[], zones: SchoolZone[]): School[] {
  const byId = new Map(schools.map((school) => [school.id, { ...school }]));
  for (const { schoolId, kind, zone } of zones) byId.get(schoolId)![kind] = zone;
  return [...byId.values()];
}

function property(properties: unknown, name: string): string | null {
  if (!isRecord(properties)) return null;
  const value = Object.entries(properties).find(([key]) => headerKey(key) === headerKey(name))?.[1];
  return typeof value === "string" || typeof value === "number" ? String(value).trim() || null : null;
}

const isListOf = <Item>(value: unknown, least: number, isItem: (item: unknown) => item is Item): value is Item[] =>
  Array.isArray(value) && value.length >= least && value.every(isItem);
const isPosition = (value: unknown) => isListOf(value, 2, (item) => typeof item === "number");
const isRing = (value: unknown) => isListOf(value, 4, isPosition);
const isPolygon = (value: unknown) => isListOf(value, 1, isRing);

/** The polygons of a geometry, without heights; or what is wrong with it. */
function readPolygons(geometry: unknown, centre: Point | null): Position[][][] | string {
  if (!isRecord(geometry) || (geometry.type !== "Polygon" && geometry.type !== "MultiPolygon")) {
    return "A zone must be a Polygon or a MultiPolygon. Remove this feature, or draw it as an area.";
  }
  const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  if (!isListOf(polygons, 1, isPolygon))
    return "Each outline needs four or more [longitude, latitude] pairs of numbers.";
  for (const ring of polygons.flat()) {
    const [first, last] = [ring[0]!, ring.at(-1)!];
    if (first[0] !== last[0] || first[1] !== last[1]) return "An outline is not closed. End it with its first point.";
    for (const [longitude, latitude] of ring as [number, number][]) {
      const fault = pointFault({ latitude, longitude }, centre);
      if (fault) return `${fault.message} GeoJSON is in WGS 84 (EPSG:4326), with the longitude first.`;
    }
  }
  return polygons.map((rings) => rings.map((ring) => ring.map((position) => position.slice(0, 2))));
}
