import { strToU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { priorityAt, priorityFinder } from "@/lib/domain/applications/priorities";
import { milesBetween } from "@/lib/domain/schools/geo";
import { UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import { applicant, policy, school, square } from "@/test/support/district";
import { file, linesOf, mapFile, problemsOf, sampleSchools as schools } from "@/test/support/files";
import { zipOf } from "@/test/support/one-roster";
import { parseGrades } from "./zone-grades";
import { readZones, withZones } from "./zones";

const read = (content, options = {}) => readZones(file(content), { schools, kind: "attendanceArea", ...options });
const AREA = square(-72.7, 41.5, 0.1);
const geoJson = (...all) => JSON.stringify({ features: all.map((properties) => ({ properties, geometry: AREA })) });
const shapefile = unzipSync(mapFile("state-plane.shp.zip"));
const [SHP, DBF, PRJ] = ["shp", "dbf", "prj"].map((ending) => `areas.${ending}`);
const kml = mapFile("areas.kml").toString();
const placemark = (inside) => `<kml><Placemark>${inside}</Placemark></kml>`;
const polygon = (corners) =>
  `<Polygon><outerBoundaryIs><LinearRing><coordinates>${corners}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
const TRIANGLE = polygon("-72.7, 41.5, 0\n-72.6, 41.5, 0\n-72.6, 41.6, 0\n-72.7, 41.5, 0");

/** The guaranteed schools of a child at each point of a grid over the district. No point is within 100 m of an edge. */
function guarantees(content) {
  const find = priorityFinder(
    withZones(schools, read(content).zones),
    policy({ walkMiles: 0, guarantees: { attendanceArea: true } }),
    null,
  );
  return ["K", "6"].flatMap((grade) =>
    Array.from({ length: 900 }, (_, cell) => {
      const home = { longitude: -72.7675 + (cell % 30) * 0.005, latitude: 41.4525 + Math.floor(cell / 30) * 0.005 };
      return `${grade} ${find(applicant("1", { grade, home })).schools.map(({ schoolId }) => schoolId)}`;
    }),
  );
}

test("an area guarantees only its grades, and not in its hole", () => {
  const found = guarantees(mapFile("areas.geojson"));
  const cells = (line) => found.filter((each) => each === line).length;
  expect(["K 007", "K C2", "6 007", "6 C2", "6 007,C2"].map(cells)).toEqual([144 - 4 + 11, 49, 64 - 9, 49 - 9, 9]);
});

test.each(
  Object.entries({
    "a state-plane shapefile": mapFile("state-plane.shp.zip"),
    "a shapefile in NAD27, with heights": mapFile("nad27.shp.zip"),
    "state-plane GeoJSON": mapFile("state-plane.geojson"),
    KML: kml,
    KMZ: zipOf({ "doc.kml": kml }),
    "a shapefile in a folder, in capitals": zipOf(
      Object.fromEntries(Object.entries(shapefile).map(([name, bytes]) => [`GIS/${name.toUpperCase()}`, bytes])),
    ),
  }),
)("%s gives every home the same schools as the GeoJSON", (_, content) => {
  expect(guarantees(content)).toEqual(guarantees(mapFile("areas.geojson")));
});

test.each([
  ["state-plane.shp.zip", 2],
  ["state-plane.geojson", 2],
  ["nad27.shp.zip", 15],
])("%s is within %d m", (name, metres) => {
  const corners = (content) =>
    read(content)
      .zones.flatMap(({ zone }) => zone.coordinates.flat(2))
      .map(([longitude, latitude]) => ({ longitude, latitude }));
  const right = corners(mapFile("areas.geojson"));
  for (const corner of corners(mapFile(name)))
    expect(Math.min(...right.map((other) => milesBetween(corner, other))) * 1609).toBeLessThan(metres);
});

test.each([
  ["K-2", "K K0 K1 K2 1 2"],
  ["06 – 08", "6 7 8"],
  ["Grades 6 to 7, 9", "6 7 9"],
  ["6 7", "6 7"],
  ["Pre-K", "PK"],
  ["0", "K"],
  ["9th-10th", "9 10"],
  ["PK-1", "PK PK2 PK3 PK4 TK K K0 K1 K2 1"],
  ["Elementary", undefined],
  ["8-6", undefined],
  ["K5", undefined],
])("the grades %s are %s", (text, grades) => {
  expect(parseGrades(text, ["K", "6"])?.join(" ")).toBe(grades);
});

test.each([{ GRADE: 6 }, { Grades: [6] }, { GSLO: "06", GSHI: "06" }, { grade_span: "6-6" }])(
  "%j covers grade 6 alone",
  (grades) => {
    expect(read(geoJson({ school_id: "007", ...grades })).zones[0].zone.grades).toEqual([["6"]]);
  },
);

test("a walk zone for one grade leaves the others their radius, and a second file adds to the first", () => {
  const zoned = (from, grades) =>
    withZones(from, read(geoJson({ school_id: "007", grades }), { kind: "walkZone" }).zones);
  const reasons = (from) =>
    ["K", "6"].map(
      (grade) =>
        priorityAt(
          priorityFinder(
            from,
            policy(),
            null,
          )(applicant("1", { grade, home: { latitude: 41.501, longitude: -72.699 } })),
          "007",
        ).reasons[0].kind,
    );
  expect(reasons(zoned(schools, "6"))).toEqual(["walk_distance", "walk_polygon"]);
  expect(reasons(zoned(zoned(schools, "6"), "K"))).toEqual(["walk_polygon", "walk_polygon"]);
});

test("a feature's number is not taken for a school's id", () => {
  const numbered = [school("1"), school("2")];
  const content = geoJson({ OBJECTID: 1, id: 1, label: "School 2" }, { OBJECTID: 2, id: 2, label: "School 1" });
  expect(read(content, { schools: numbered }).zones.map(({ schoolId }) => schoolId)).toEqual(["2", "1"]);
});

test("an area with a school for each level is refused until its properties are named", async () => {
  const content = geoJson({ ES_ID: "012", MS_ID: "D4" });
  expect(await problemsOf(() => read(content))).toEqual([
    expect.stringMatching(/"ES_ID", "MS_ID" name different schools/),
  ]);
  expect(read(content, { idProperty: "es_id, ms_id" }).zones.map(({ schoolId }) => schoolId)).toEqual(["012", "D4"]);
  expect(linesOf(read(content, { idProperty: "ES_ID" }).warnings)).toContain(
    "MS_ID: This property names other schools",
  );
});

test("ArcGIS's table of attributes is read from a description, and a label's pin is skipped", () => {
  const table = "<table><tr><td>SCHOOL</td><td>D4</td></tr><tr><td>GRADES</td>\n<td>6</td></tr></table>";
  const { zones, warnings } = read(
    placemark(
      `<name>Area 1</name><description><![CDATA[${table}]]></description><MultiGeometry><Point><coordinates>-72.7,41.5</coordinates></Point>${TRIANGLE}</MultiGeometry>`,
    ),
  );
  expect(zones).toMatchObject([{ schoolId: "D4", zone: { grades: [["6"]], coordinates: [[{ length: 4 }]] } }]);
  expect(linesOf(warnings)).toContain("A point was skipped");
});

test("a row that was deleted from a shapefile's table is no zone", () => {
  const dbf = Buffer.from(shapefile[DBF]);
  dbf[dbf.readUInt16LE(8) + dbf.readUInt16LE(10)] = "*".charCodeAt(0);
  expect(read(zipOf({ ...shapefile, [DBF]: dbf })).zones.map(({ schoolId }) => schoolId)).toEqual(["007"]);
});

const without = (name) => zipOf(Object.fromEntries(Object.entries(shapefile).filter(([path]) => path !== name)));
test.each([
  [without(PRJ), /states no projection must be in WGS 84/],
  [without(DBF), /no .dbf file/],
  [zipOf({ ...shapefile, [PRJ]: 'PROJCS["Home made"]' }), /projection "Home made" is not known/],
  [zipOf({ ...shapefile, [SHP]: shapefile[SHP].subarray(0, -40) }), /is damaged/],
  [shapefile[SHP], /one part of a shapefile/],
  [zipOf({ "inner.zip": mapFile("state-plane.shp.zip") }), /zip inside it is not opened/],
  [geoJson({ school_id: "007" }, {}), /^2 school_id: .*Add a school_id/],
  [geoJson({ school_id: "007", grades: "Elementary" }), /not a list or range of grades/],
  [
    placemark(`<name>D4</name>${polygon("-72.7,41.5 -72.6,4I.5 -72.6,41.6 -72.7,41.6 -72.7,41.5")}`),
    /"-72.6,4I.5" is not/,
  ],
  [`<!DOCTYPE kml [<!ENTITY a "b">]>${placemark("")}`, /document type/],
  ["<kml>".repeat(100_000), /64 levels deep/],
  [zipOf(Object.fromEntries(Array.from({ length: 2001 }, (_, part) => [`${part}.txt`, ""]))), /over 2,000 parts/],
  [zipOf({ "doc.kml": strToU8(" ".repeat(20_000)) }), /unpacks to over 0.01 MB/, { unpackedBytes: 10_000 }],
  [kml, /KML is larger than/, { kmlBytes: 500 }],
  [kml, /file is larger than/, { bytes: 500 }],
  [kml, /over 20 points/, { vertices: 20 }],
  [mapFile("state-plane.shp.zip"), /over 5 points/, { vertices: 5 }],
])("map file %# is refused", async (content, cause, limit = {}) => {
  expect((await problemsOf(() => read(content, { limits: { ...UPLOAD_LIMITS, ...limit } })))[0]).toMatch(cause);
});
