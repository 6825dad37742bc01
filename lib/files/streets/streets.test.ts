import { readFileSync } from "node:fs";
import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { priorityAt, priorityFinder } from "@/lib/domain/applications/priorities";
import { StreetMap } from "@/lib/domain/schools/street-map";
import { milesToSchools, streetDoubt } from "@/lib/domain/schools/street-walks";
import { walkOutline } from "@/lib/domain/schools/walk-outline";
import { applicant, policy, school } from "@/test/support/district";
import { districtFile, hasDistrictData } from "@/test/support/district-data";
import { file, linesOf, problemsOf } from "@/test/support/files";
import { mile, plainWalks, RIVER_HOMES, RIVER_TOWN } from "@/test/support/plain-walks";
import { readStreets } from "./streets";

const schools = [school("A", { location: mile(0, 0) })];
const BY_STREETS = policy({ walkBy: "streets" });
/** Five feet. */
const CLOSE = 0.001;

/** Checks every walk, and every walk zone that is not within `CLOSE` of its edge. Returns how many homes are in one. */
function expectPlainWalks(streets, right, locations, homes) {
  const all = locations.map((location, place) => school(String(place), { location }));
  const find = priorityFinder(all, BY_STREETS, streets);
  let inZones = 0;
  homes.forEach((home, child) => {
    const [walks, priorities] = [streets.walks(home, locations), find(applicant("1", { home }))];
    all.forEach(({ id }, place) => {
      const miles = right[place][child];
      if (miles === Infinity) expect(walks[place]).toBe(Infinity);
      else expect(Math.abs(walks[place] - miles)).toBeLessThan(CLOSE);
      const [reason] = priorityAt(priorities, id).reasons;
      if (Math.abs(miles - 1) > CLOSE) expect(Boolean(reason)).toBe(miles < 1);
      if (reason) expect(reason.miles).toBeCloseTo(walks[place], 9);
      if (reason) inZones += 1;
    });
  });
  return inZones;
}

/** Evenly spread, and never on a round coordinate. */
const scattered = (count, skip, at) =>
  Array.from({ length: count }, (_, each) =>
    at(((each + skip) * 0.7548776662) % 1, ((each + skip) * 0.5698402909) % 1),
  );

test("walks agree with a plain search on generated towns", () => {
  const corner = (x, y) =>
    Object.values(mile(0.2 * x + 0.03 * Math.sin(7 * y + x), 0.2 * y + 0.03 * Math.cos(5 * x + y)));
  const blocks = Array.from({ length: 36 }, (_, cell) => [cell % 6, Math.floor(cell / 6)]).flatMap(([x, y]) => [
    [corner(x, y), corner(x + 1, y)],
    [corner(x, y), corner(x, y + 1)],
  ]);
  let inZones = 0;
  fc.assert(
    fc.property(fc.subarray(blocks, { minLength: 25 }), fc.nat(1000), (lines, skip) => {
      const [locations, homes] = [
        [3, skip + 1],
        [20, skip + 50],
      ].map(([count, from]) => scattered(count, from, (x, y) => mile(1.3 * x, 1.3 * y)));
      inZones += expectPlainWalks(
        new StreetMap(lines.map((line) => line.flat())),
        plainWalks(lines)(locations, homes),
        locations,
        homes,
      );
    }),
    { seed: 3, numRuns: 40 },
  );
  expect(inZones).toBeGreaterThan(300);
});

describe.skipIf(!hasDistrictData)("New Haven", () => {
  const bytes = (name) => readFileSync(districtFile("new-haven-streets", name));
  const [locations, homes] = [
    [12, 1],
    [250, 100],
  ].map(([count, skip]) =>
    scattered(count, skip, (x, y) => ({ longitude: -72.97 + 0.08 * x, latitude: 41.285 + 0.05 * y })),
  );
  let right;

  test.each(["streets.geojson", "streets.zip"])(
    "walks from %s agree with a plain search",
    (name) => {
      right ??= plainWalks(
        JSON.parse(bytes("streets.geojson"))
          .features.filter(({ properties }) => !["S1100", "S1630"].includes(properties.MTFCC))
          .flatMap(({ geometry }) => (geometry.type === "LineString" ? [geometry.coordinates] : geometry.coordinates)),
      )(locations, homes);
      expect(
        expectPlainWalks(readStreets(file(bytes(name)), { schools: [] }).streets, right, locations, homes),
      ).toBeGreaterThan(100);
    },
    60_000,
  );
});

test("a river is crossed by the footbridge, and homes off the map are found", () => {
  const { streets, warnings } = readStreets(file(RIVER_TOWN), { schools });
  const homes = Object.values(RIVER_HOMES);
  expect(homes.map((home) => milesToSchools(home, schools, streets).get("A")?.toFixed(2))).toEqual([
    "0.55",
    "2.22",
    undefined,
    "1.10",
  ]);
  expect(homes.map((home) => streetDoubt(streets, home))).toEqual([null, null, "cutOff", "far"]);
  expect(linesOf(warnings)).toContain("by their MTFCC, were left out: 1");

  const outline = walkOutline(streets, mile(0, 0), 1);
  const drawn = [RIVER_HOMES.near, RIVER_HOMES.across, mile(-0.95, 0), mile(-1.05, 0)].map((home) =>
    booleanPointInPolygon([home.longitude, home.latitude], outline),
  );
  expect(drawn).toEqual([true, false, true, false]);
});

test.each([
  ['"highway":"motorway_link"', "2.22"],
  ['"walkable":false', "2.22"],
  ['"highway":"primary","foot":"no"', "2.22"],
  ['"CFCC":"A15"', "2.22"],
  ['"highway":"motorway","foot":"yes"', "0.22"],
  ['"name":"Ramp Lane"', "0.22"],
])("over a bridge with %s the walk is %s", (properties, miles) => {
  const { streets } = readStreets(file(RIVER_TOWN.replace('"MTFCC":"S1100"', properties)), { schools });
  expect(streets.walks(RIVER_HOMES.across, [mile(0, 0)])[0].toFixed(2)).toBe(miles);
});

test("a school off the map is named, and a file with no streets is refused", async () => {
  expect(
    linesOf(readStreets(file(RIVER_TOWN), { schools: [school("B", { location: RIVER_HOMES.lane })] }).warnings),
  ).toContain('School "B" is on a piece');
  expect(await problemsOf(() => readStreets(file(RIVER_TOWN.replace(/S1[47]\d0/g, "S1100")), { schools }))).toEqual([
    expect.stringMatching(/no street to walk on/),
  ]);
});
