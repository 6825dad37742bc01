import { expect, test } from "vitest";
import { square } from "@/test/support/district";
import { file, problemsOf, sample, sampleSchools as schools } from "@/test/support/files";
import { readTable } from "./formats/table";
import { readPolicy } from "./policy/policy-file";
import { readRoster, ROSTER_COLUMNS } from "./roster/roster";
import { readZones, withZones } from "./zones/zones";

const AREA = square(-72.7, 41.5, 0.1);
const feature = (properties, geometry = AREA) => ({ type: "Feature", properties, geometry });
const zonesOf = (...features) => readZones(file(JSON.stringify({ features })), { schools }).zones;

test("zones are walk zones unless they say otherwise", () => {
  const zoned = withZones(schools, readZones(file(sample("zones.geojson")), { schools }).zones);
  expect(zoned.filter(({ walkZone }) => walkZone).map(({ id }) => id)).toEqual(["012"]);
  expect(zoned.filter(({ attendanceArea }) => attendanceArea).map(({ id }) => id)).toEqual(["D4"]);
});

test("a school's features make one zone", () => {
  expect(zonesOf(feature({ school_id: "C1" }), feature({ SCHOOL_ID: "c1" }))).toEqual([
    {
      schoolId: "C1",
      kind: "walkZone",
      zone: { type: "MultiPolygon", coordinates: [AREA.coordinates, AREA.coordinates] },
    },
  ]);
});

test.each([
  [feature({ school_id: 7 }), /^1 school_id: .*leading zeros/],
  [feature({}), /Add a school_id/],
  [feature({ school_id: "C1", kind: "bus" }), /^1 kind/],
  [feature({ school_id: "C1" }, { type: "Point", coordinates: [1, 2] }), /must be a Polygon/],
  [feature({ school_id: "C1" }, square(41.5, -72.7, 0.1)), /swapped/],
  [feature({ school_id: "C1" }, square(790128, 2967094, 500)), /out of range.*WGS 84/],
  [feature({ school_id: "C1" }, { ...AREA, coordinates: [AREA.coordinates[0].slice(0, 4)] }), /not closed/],
])("bad zone %# is refused", async (bad, cause) => {
  expect(await problemsOf(() => zonesOf(bad))).toEqual([expect.stringMatching(cause)]);
});

test("deep nesting is refused, but not brackets in text", () => {
  expect(() => readZones(file("[".repeat(100_000)), { schools })).toThrow("levels deep");
  expect(zonesOf(feature({ school_id: "C1", note: `"${"[".repeat(99)}` }))).toHaveLength(1);
});

test("a policy's schools must exist", () => {
  const naming = (id) => file(JSON.stringify({ reserves: [{ group: "sibling", percent: 10, schools: [id] }] }));
  expect(readPolicy(naming("c1"), schools).reserves[0].schools).toEqual(["C1"]);
  expect(() => readPolicy(naming("12"), schools)).toThrow("Did you mean 012");
});

test("the roster says who returns, and refuses a child listed twice", async () => {
  const read = async (...rows) => {
    const content = ["student_id,first_name,last_name,school_id,grade,returning", ...rows].join("\n");
    return readRoster(await readTable(file(content), ROSTER_COLUMNS), { schools }).roster;
  };
  expect(await read("1,Al,Ng,c1,3rd,Y", "2,Bo,Ng,007,1.1E+01,no")).toMatchObject([
    { studentId: "1", schoolId: "C1", grade: "3", returning: true },
    { studentId: "2", grade: "11", returning: false },
  ]);
  expect(await problemsOf(() => read("1,Al,Ng,C1,3,Y", "1,Al,Ng,C2,3,Y"))).toEqual([
    expect.stringMatching(/^3 student_id/),
  ]);
});
