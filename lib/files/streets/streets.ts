import type { School } from "@/lib/domain/schools/school";
import { type StreetLine, StreetMap } from "@/lib/domain/schools/street-map";
import { offStreets, STREET_DOUBTS, type StreetDoubt } from "@/lib/domain/schools/street-walks";
import { districtCentre } from "@/lib/files/formats/coordinates";
import { inFigures, type Limits, UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import { type FileProblem, ProblemLog, quoted } from "@/lib/files/formats/problems";
import { propertyFinder, readShapes, type Shape, valueOf } from "@/lib/files/formats/shapes/shapes";
import type { SourceFile } from "@/lib/files/formats/source-file";

/** By property: the values that mark a line where nobody walks. */
const NOT_WALKED: [names: string[], values: RegExp][] = [
  // The Census Bureau's motorways and ramps, and its lines that are not roads at all.
  [["MTFCC"], /^(?:S1100|S1630|[A-RT-Z]\d{4})$/i],
  [["CFCC"], /^(?:A1\d|A63|[B-H]\d\d)$/i],
  // OpenStreetMap, and the words of cities' own files.
  [
    ["highway", "fclass", "road_class", "class", "road_type", "type", "func_class", "functional_class"],
    /^(?:motorway|freeway|interstate|expressway|limited access|ramp|proposed|construction|raceway)(?![a-z])/i,
  ],
];
const NO = /^(?:no|n|false|f|0|private)$/i;
const YES = /^(?:yes|y|true|t|1|designated|permissive)$/i;

/** The walkable lines of a map file. A problem's row is the feature's number. */
export function readStreets(
  file: SourceFile,
  options: { schools: School[]; limits?: Limits },
): { lines: StreetLine[]; streets: StreetMap; warnings: FileProblem[] } {
  const { schools, limits = UPLOAD_LIMITS } = options;
  const log: ProblemLog = new ProblemLog(file.name);
  const { shapes } = readShapes(file, districtCentre(schools), limits, log);
  const { names, find } = propertyFinder(shapes);
  const stated = find("walkable", "foot");
  const marks = NOT_WALKED.flatMap(([each, values]) =>
    each.flatMap((name) => (find(name) ? { name: find(name)!, values } : [])),
  );
  const marking = new Set<string>();
  const isWalked = (shape: Shape): boolean => {
    const said = valueOf(shape, stated) ?? "";
    const against = NO.test(said)
      ? stated
      : YES.test(said)
        ? undefined
        : marks.find(({ name, values }) => values.test(valueOf(shape, name) ?? ""))?.name;
    if (against) marking.add(against);
    return !against;
  };

  const lines: StreetLine[] = [];
  let unwalked = 0;
  for (const shape of shapes) {
    if (shape.lines.length === 0) log.warn(shape.number, null, "This feature is not a line, and was skipped.");
    else if (!isWalked(shape)) unwalked += 1;
    else
      for (const line of shape.lines) {
        const flat = line.flat().map((degrees) => Math.round(degrees * 1e7) / 1e7);
        if (flat.some((degrees, place) => Math.abs(degrees - flat[place % 2]!) > 2e-6)) lines.push(flat);
      }
  }
  if (lines.length === 0)
    log.stop(
      null,
      "The file has no street to walk on. Streets are centre lines: LineString or MultiLineString features.",
    );
  if (unwalked > 0)
    log.warn(
      null,
      null,
      `Lines where nobody walks, by their ${[...marking].join(" and ")}, were left out: ${inFigures(unwalked)}.`,
    );
  else {
    const seen = names.length > 0 ? ` The file has ${names.slice(0, 30).map(quoted).join(", ")}.` : "";
    log.warn(
      null,
      null,
      `No line is marked as a motorway, so all were taken to be walkable. To leave one out, give it the property walkable with the value no.${seen}`,
    );
  }

  const streets = new StreetMap(lines);
  if (streets.main.share < 0.9)
    log.warn(
      null,
      null,
      `Only ${Math.floor(100 * streets.main.share)}% of the streets are connected to each other. Lines meet only where they share a point.`,
    );
  for (const { id, doubt } of offStreets(streets, schools, ({ location }) => location))
    log.warn(null, null, `School ${quoted(id)} ${STREET_DOUBTS[doubt]}, so homes near it may miss its walk zone.`);
  return { lines, streets, warnings: log.warnings };
}

export function warnOfHomes(homes: { studentId: string; row?: number; doubt: StreetDoubt }[], log: ProblemLog): void {
  for (const { row = null, studentId, doubt } of homes)
    log.warn(
      row,
      null,
      `The home ${STREET_DOUBTS[doubt]}, so it may miss a walk zone. Staff should check it.`,
      studentId,
    );
}
