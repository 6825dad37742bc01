import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import { runRound } from "@/lib/domain/results/run-round";
import { streetDoubt } from "@/lib/domain/schools/street-walks";
import { openAddressPoints } from "@/lib/files/addresses/address-table";
import { readGivenLottery, readOldResults, replayColumns } from "@/lib/files/replay/replay";
import { readOneRoster } from "@/lib/files/roster/one-roster";
import { readStreets } from "@/lib/files/streets/streets";
import { sampleBundle, writeBundle } from "@/test/support/bundle";
import { applicant, policy } from "@/test/support/district";
import { applicationsFrom, file, mapFile, sample, sampleSchools as schools, schoolsFrom } from "@/test/support/files";
import { oneRosterParts, zipOf } from "@/test/support/one-roster";
import { mile, RIVER_HOMES, RIVER_TOWN } from "@/test/support/plain-walks";
import { ADDRESS_POINT_COLUMNS, readAddressPoints } from "./addresses/address-points";
import { readBundle } from "./bundle/bundle";
import { checkBundle } from "./bundle/check-bundle";
import { FileRefused } from "./formats/problems";
import { readTable } from "./formats/table";
import { writeXlsx } from "./formats/write-table";
import { readPolicy } from "./policy/policy-file";
import { readRoster, ROSTER_COLUMNS } from "./roster/roster";
import { readZones, withZones } from "./zones/zones";

const SCRAPS = [
  '"',
  ",",
  ";",
  "\n",
  "\r",
  "\0",
  "\t",
  "-",
  "9",
  "1e999",
  "__proto__",
  "[",
  "{}",
  "null",
  "<",
  "é",
  "\\u0000",
  "_x0000_",
];
const scrap = fc.oneof(
  fc.constantFrom("", ...SCRAPS).map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 3 }),
);
const place = fc.noBias(fc.nat(1_000_000));
const damage = fc.array(fc.tuple(place, fc.constantFrom(0, 0, 1, 1, 2, 20, Infinity), scrap), {
  minLength: 1,
  maxLength: 3,
});

const damaged = (clean, edits) =>
  edits.reduce((bytes, [at, cut, added]) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + cut)]);
  }, Buffer.from(clean));

/** Whatever is accepted must also be fit to run. */
function run(district, applicants, rules = policy()) {
  return [district, applicants, runRound(buildSnapshot(district, applicants, rules), "seed")];
}

const child = applicant("1", { home: { latitude: 41.52, longitude: -72.66 } });
const applications = async (bytes) => run(schools, (await applicationsFrom(bytes)).applicants);
const workbook = await writeXlsx(Papa.parse(sample("applications.csv")).data);
const parts = unzipSync(workbook);
const insideWorkbook = (path) => [path, parts[path], (bytes) => applications(zipSync({ ...parts, [path]: bytes }))];

const zones = (bytes) => run(withZones(schools, readZones(file(bytes), { schools }).zones), [child]);
const shapefile = unzipSync(mapFile("state-plane.shp.zip"));
const oneRoster = (bytes) => readOneRoster(file(bytes), { schools });
const rosterParts = oneRosterParts("1.2");
const insideZip = (whole, read) => (path) => [path, whole[path], (bytes) => read(zipOf({ ...whole, [path]: bytes }))];

test.each([
  ["schools", sample("schools.csv"), async (bytes) => run((await schoolsFrom(bytes)).schools, [child])],
  ["a row per child", sample("applications.csv"), applications],
  ["a row per choice", sample("applications-by-choice.csv"), applications],
  ["a workbook", workbook, applications],
  insideWorkbook("xl/worksheets/sheet1.xml"),
  insideWorkbook("xl/sharedStrings.xml"),
  [
    "a roster",
    "student_id,first_name,last_name,birth_date,school_id,grade\n1,Al,Ng,3/24/2015,007,3\n2,Bo,Ng,2016-01-02,C1,2",
    async (bytes) => readRoster(await readTable(file(bytes), ROSTER_COLUMNS), { schools }),
  ],
  [
    "address points",
    "address,latitude,longitude\n1 Elm Street,41.5,-72.7\n2 Elm Street,41.6,-72.7",
    async (bytes) => readAddressPoints(await readTable(file(bytes), ADDRESS_POINT_COLUMNS), { schools }),
  ],
  [
    "zones",
    sample("zones.geojson"),
    (bytes) => run(withZones(schools, readZones(file(bytes), { schools }).zones), [child]),
  ],
  ["KML", mapFile("areas.kml"), zones],
  ["KMZ", zipOf({ "doc.kml": mapFile("areas.kml") }), zones],
  ["projected GeoJSON", mapFile("state-plane.geojson"), zones],
  ["a zipped shapefile", mapFile("state-plane.shp.zip"), zones],
  ...["areas.shp", "areas.dbf", "areas.prj"].map(insideZip(shapefile, zones)),
  ["a OneRoster zip", zipOf(rosterParts), oneRoster],
  ...Object.keys(rosterParts).map(insideZip(rosterParts, oneRoster)),
  [
    "a survey's export",
    "Student ID,Grade,Rank them,\nResponse,Response,Cedar Academy,007\na,K,1,2\nb,K,,1st\nTotal,2",
    applications,
  ],
  [
    "a wide directory",
    "id,name,code1,K seats 1,code2,K seats 2\nN,Nettle,N1,3,N2,4\nO,Oak,O1,2,,",
    async (bytes) => run((await schoolsFrom(bytes)).schools, [child]),
  ],
  [
    "addresses in parts",
    "number,street,city,the_geom\n1,Elm St,Ash,POINT (-72.7 41.5)\n1,Elm St,Box,POINT (-72.7 41.6)",
    async (bytes) => readAddressPoints(await openAddressPoints(file(bytes)), { schools }),
  ],
  [
    "streets",
    RIVER_TOWN,
    (bytes) => {
      const { streets } = readStreets(file(bytes), { schools: [] });
      return [streetDoubt(streets, mile(0, 0)), streets.walks(mile(0, 0), Object.values(RIVER_HOMES))];
    },
  ],
  [
    "an old lottery",
    "student_id,lottery_number,school_id\n1,0.25,007\n2,17,",
    async (bytes) => {
      const table = await readTable(file(bytes), replayColumns());
      return [readGivenLottery(table, [child, applicant("2")]).warnings, ...readOldResults(table, schools)];
    },
  ],
  ["a policy", sample("policy.json"), (bytes) => run(schools, [child], readPolicy(file(bytes), schools))],
  ["a bundle", writeBundle(sampleBundle), (bytes) => checkBundle(readBundle(file(bytes))).length],
])("damage to %s gives a result or a refusal, and never a NUL", async (_, clean, read) => {
  await read(Buffer.from(clean));
  await fc.assert(
    fc.asyncProperty(damage, async (edits) => {
      let outcome;
      try {
        outcome = await read(damaged(clean, edits));
      } catch (error) {
        if (!(error instanceof FileRefused)) throw error;
        expect(error.problems.length).toBeGreaterThan(0);
        outcome = error.problems;
      }
      JSON.stringify(outcome, (key, value) => {
        if (typeof value === "string" && (value.includes("\0") || !value.isWellFormed()))
          expect.fail(`${key} cannot be stored`);
        return value;
      });
    }),
    { seed: 7, numRuns: 200 },
  );
});
