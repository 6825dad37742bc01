import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import type { Point } from "@/lib/domain/schools/school";
import { StreetMap } from "@/lib/domain/schools/street-map";
import { inFigures } from "@/lib/files/formats/limits";
import { writeCsv } from "@/lib/files/formats/write-table";
import { type Figure, median } from "../figure";

const [HOMES, SCHOOLS] = [80_000, 700];
/** Blocks of 0.05 miles make a city 20 miles wide, with 160,000 junctions. */
const [BLOCKS, BLOCK_MILES] = [400, 0.05];
const [RIVER_EVERY, BRIDGE_EVERY] = [50, 20];
const MOST_SECONDS = 30;

const at = (east: number, north: number): number[] =>
  [-74 + (east * BLOCK_MILES) / 52.4, 40.6 + (north * BLOCK_MILES) / 69.1].map((degrees) => Number(degrees.toFixed(6)));

/** A warped grid, cut by rivers that have a bridge each mile. Each block is a feature, as in a city's own file. */
function streetFile(): { text: string; segments: number } {
  const corner = (x: number, y: number) => at(x + 0.3 * Math.sin(y * 0.7 + x), y + 0.3 * Math.cos(x * 0.9 + y));
  const features: unknown[] = [];
  const add = (...coordinates: number[][]) =>
    features.push({ type: "Feature", properties: { MTFCC: "S1400" }, geometry: { type: "LineString", coordinates } });
  for (let x = 0; x < BLOCKS; x++)
    for (let y = 0; y < BLOCKS; y++) {
      add(corner(x, y), corner(x + 1, y));
      if (y % RIVER_EVERY !== RIVER_EVERY - 1 || x % BRIDGE_EVERY === 0) add(corner(x, y), corner(x, y + 1));
    }
  return { text: JSON.stringify({ type: "FeatureCollection", features }), segments: features.length };
}

const spread = (each: number): number[] =>
  at(BLOCKS * ((each * 0.7548776662) % 1), BLOCKS * ((each * 0.5698402909) % 1));

export default function* streets(scratch: string): Generator<Figure> {
  const saved = (name: string, text: string) => {
    writeFileSync(path.join(scratch, name), text);
    return path.join(scratch, name);
  };
  const { text, segments } = streetFile();
  const schools = Array.from({ length: SCHOOLS }, (_, school) => [
    `s${school}`,
    `School ${school}`,
    "9",
    120,
    ...spread(school + 1),
  ]);
  const children = Array.from({ length: HOMES }, (_, child) => [
    `c${child}`,
    "9",
    `s${child % SCHOOLS}`,
    ...spread(child + SCHOOLS + 1),
  ]);
  const args = [
    ...["bin/fairseat.js", "assign", "--seed", "bench", "--streets", saved("streets.geojson", text)],
    ...["--policy", saved("policy.json", '{"walkBy":"streets"}')],
    ...[
      "--schools",
      saved("schools.csv", writeCsv([["school_id", "name", "grade", "seats", "longitude", "latitude"], ...schools])),
    ],
    ...[
      "--applications",
      saved("applications.csv", writeCsv([["student_id", "grade", "choice_1", "longitude", "latitude"], ...children])),
    ],
  ];
  const seconds = median(
    [1, 2, 3].map(() => {
      const start = performance.now();
      const { status, stderr } = spawnSync(process.execPath, args, {
        stdio: ["ignore", "ignore", "pipe"],
        encoding: "utf8",
      });
      if (status !== 0) throw new Error(stderr);
      return (performance.now() - start) / 1000;
    }),
  );
  yield {
    work: `assign with walks along ${inFigures(segments)} street segments, 80,000 homes × 700 schools`,
    measured: `${seconds.toFixed(1)} s`,
    target: `under ${MOST_SECONDS} s`,
    met: seconds < MOST_SECONDS,
  };

  const { features } = JSON.parse(text) as { features: { geometry: { coordinates: number[][] } }[] };
  const map = new StreetMap(features.map(({ geometry }) => geometry.coordinates.flat()));
  const placeOf = (each: number): Point => ({ longitude: spread(each)[0]!, latitude: spread(each)[1]! });
  const locations = schools.map((_, school) => placeOf(school + 1));
  const times = Array.from({ length: 21 }, (_, home) => {
    const start = performance.now();
    map.walks(placeOf(home + SCHOOLS + 1), locations);
    return performance.now() - start;
  });
  yield { work: "One family's walks to all 700 schools", measured: `${median(times).toFixed(0)} ms` };
}
