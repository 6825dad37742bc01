import type { Position } from "geojson";
import { criteriaInUse, type Policy } from "@/lib/domain/rounds/policy";
import { gradesOf } from "@/lib/domain/schools/grades";
import type { School, Zone } from "@/lib/domain/schools/school";
import { redrawn, type ZoneKind } from "@/lib/domain/schools/zones";
import { isFar } from "@/lib/files/formats/coordinates";
import { propertyFinder, readShapes, type Shape, type ShapeFile, valueOf } from "@/lib/files/formats/shapes/shapes";
import { serves } from "@/lib/files/schools/school-directory";
import { headerKey } from "../formats/columns";
import { districtCentre } from "../formats/coordinates";
import { type Limits, UPLOAD_LIMITS } from "../formats/limits";
import { type FileProblem, ProblemLog, quoted } from "../formats/problems";
import type { SourceFile } from "../formats/source-file";
import { SchoolDirectory } from "../schools/school-directory";
import { zoneGradeReader } from "./zone-grades";
import { namesIn, schoolProperties } from "./zone-schools";

export interface SchoolZone {
  schoolId: string;
  kind: ZoneKind;
  zone: Zone;
}

export interface ZoneOptions {
  schools: School[];
  /** To say what the zones will do under it. */
  policy?: Policy;
  limits?: Limits;
  /** The property that names the school, or several with commas between them. Unset, it is looked for. */
  idProperty?: string;
  /** Of the features that have no `kind` property. */
  kind?: ZoneKind;
}

const KINDS = new Map<string, ZoneKind>([
  ["walk", "walkZone"],
  ["walkzone", "walkZone"],
  ["attendance", "attendanceArea"],
  ["attendancearea", "attendanceArea"],
  ["attendancezone", "attendanceArea"],
  ["attendanceboundary", "attendanceArea"],
  ["catchment", "attendanceArea"],
  ["walkingzone", "walkZone"],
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
export const KIND_NAMES = { walkZone: "walk zone", attendanceArea: "attendance area" };

function outlineFault(polygons: Position[][][]): string | null {
  for (const ring of polygons.flat()) {
    if (ring.length < 4) return "Each outline needs four or more [longitude, latitude] pairs of numbers.";
    if (String(ring[0]) !== String(ring.at(-1))) return "An outline is not closed. End it with its first point.";
  }
  return null;
}

function kindReader(
  { shapes, isGeoJson }: ShapeFile,
  { kind, policy }: ZoneOptions,
  log: ProblemLog,
): (shape: Shape) => ZoneKind | undefined {
  const { names, find } = propertyFinder(shapes);
  const kindOf = (shape: Shape, name?: string) => KINDS.get(headerKey(valueOf(shape, name) ?? ""));
  const property = find("kind") ?? names.slice(0, 200).find((name) => shapes.some((shape) => kindOf(shape, name)));
  if (property && headerKey(property) !== "kind") log.warn(null, property, "This was read as the kind of zone.");
  // In GeoJSON the default has always been a walk zone, and districts' scripts rely on that.
  const assumed = kind ?? (!isGeoJson && policy?.guarantees.attendanceArea ? "attendanceArea" : "walkZone");
  if (!kind && shapes.some((shape) => valueOf(shape, property) === null)) {
    const because = assumed === "attendanceArea" ? ", since the policy guarantees attendance areas" : "";
    log.warn(
      null,
      null,
      `Zones that state no kind were read as ${KIND_NAMES[assumed]}s${because}. If that is wrong, choose the kind of zone (--zone-kind on the command line).`,
    );
  }
  return (shape) => {
    const stated = valueOf(shape, property);
    const found = stated === null ? assumed : kindOf(shape, property);
    if (!found)
      log.refuse(
        shape.number,
        property!,
        `Feature ${shape.number}: ${quoted(stated!)} is not a kind of zone. Write walk_zone or attendance_area.`,
      );
    return found;
  };
}

function warnOfEffects(zoned: School[], zones: SchoolZone[], policy: Policy, log: ProblemLog): void {
  const has = (kind: ZoneKind) => zones.some((zone) => zone.kind === kind);
  if (policy.guarantees.attendanceArea && !zoned.some(({ attendanceArea }) => attendanceArea))
    log.warn(null, null, "The policy guarantees attendance areas, and there are none.");
  if (!policy.guarantees.attendanceArea && has("attendanceArea"))
    log.warn(null, null, "The attendance areas have no effect, because the policy guarantees no seat in them.");
  if (!criteriaInUse(policy).includes("walk_zone") && has("walkZone"))
    log.warn(null, null, "The walk zones have no effect, because no tier or reserve of the policy uses them.");
}

/** Several features of one school and kind make one zone. A problem's row is the feature's number. */
export function readZones(file: SourceFile, options: ZoneOptions): { zones: SchoolZone[]; warnings: FileProblem[] } {
  const { schools, policy, limits = UPLOAD_LIMITS } = options;
  const log: ProblemLog = new ProblemLog(file.name);
  const centre = districtCentre(schools);
  const whole = readShapes(file, centre, limits, log);
  const shapes = whole.shapes.filter(({ polygons }) => polygons.length > 0);
  if (shapes.length === 0) log.stop(null, "The file has no areas. A zone must be a Polygon or a MultiPolygon.");
  for (const { number, polygons, lines, points } of whole.shapes) {
    if (lines.length > 0) log.warn(number, null, "A line was skipped, as a zone is an area.");
    if (points.length > 0) log.warn(number, null, "A point was skipped, as a zone is an area.");
    if (polygons.length + lines.length + points.length === 0)
      log.warn(number, null, "A feature with no shape was skipped.");
  }

  const directory = new SchoolDirectory(schools);
  const properties = schoolProperties(shapes, directory, options.idProperty, log);
  const readKind = kindReader({ ...whole, shapes }, options, log);
  const readGrades = zoneGradeReader(shapes, gradesOf(schools), log);
  const zones = new Map<string, SchoolZone & { zone: { coordinates: Position[][][] } }>();

  for (const shape of shapes) {
    const { number, polygons } = shape;
    const refuse = (column: string, message: string) => log.refuse(number, column, `Feature ${number}: ${message}`);
    const [kind, grades, fault] = [readKind(shape), readGrades(shape), outlineFault(polygons)];
    if (fault) refuse("geometry", fault);
    if (fault || !kind) continue;
    const [longitude, latitude] = polygons[0]![0]![0] as [number, number];
    if (centre && isFar({ latitude, longitude }, centre))
      log.warn(number, null, "This zone is far from every school. Check the file's projection.");

    const names = properties.flatMap((property) =>
      namesIn(valueOf(shape, property), directory).map((name) => ({ property, name })),
    );
    // A map office's own layer has areas of no school, such as water. A file made for Fairseat has none.
    if (names.length === 0 && headerKey(properties[0]!) === "schoolid")
      refuse(properties[0]!, "Add a school_id property, or remove the feature.");
    else if (names.length === 0) log.warn(number, properties[0]!, "This area names no school, so it was skipped.");
    for (const { property, name } of names) {
      const meant = new Set([null, ...(grades ?? [])].flatMap((grade) => directory.find(name, grade) ?? []));
      if (meant.size === 0) refuse(property, directory.explain(name));
      for (const school of meant) {
        if (grades && !grades.some((grade) => serves(school, grade)))
          log.warn(
            number,
            property,
            `School ${quoted(school.id)} has seats in none of this zone's grades, so the zone has no effect.`,
          );
        const key = `${kind} ${school.id}`;
        if (!zones.has(key))
          zones.set(key, { schoolId: school.id, kind, zone: { type: "MultiPolygon", coordinates: [], grades: [] } });
        const { zone } = zones.get(key)!;
        for (const polygon of polygons) {
          zone.coordinates.push(polygon);
          zone.grades!.push(grades);
        }
      }
    }
  }
  log.throwIfRefused();

  const read = [...zones.values()];
  if (read.length === 0) log.stop(null, `No area names a school in ${properties.map(quoted).join(" or ")}.`);
  for (const { zone } of read) if (zone.grades!.every((grades) => grades === null)) delete zone.grades;
  if (policy) warnOfEffects(withZones(schools, read), read, policy, log);
  return { zones: read, warnings: log.warnings };
}

export function withZones(schools: School[], zones: SchoolZone[]): School[] {
  const byId = new Map(schools.map((school) => [school.id, { ...school }]));
  for (const { schoolId, kind, zone } of zones) byId.get(schoolId)![kind] = redrawn(byId.get(schoolId)![kind], zone);
  return [...byId.values()];
}

export function warnOfAreaGaps(
  gaps: Record<"inNone" | "inSeveral", { studentId: string; row?: number }[]>,
  log: ProblemLog,
): void {
  for (const { row = null, studentId } of gaps.inNone)
    log.warn(row, null, "The home is in no attendance area of the child's grade.", studentId);
  for (const { row = null, studentId } of gaps.inSeveral)
    log.warn(
      row,
      null,
      "The home is in two or more attendance areas of the child's grade, and each counts.",
      studentId,
    );
}
