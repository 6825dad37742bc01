import fc from "fast-check";
import { expect, test } from "vitest";
import { applicant, north, policy, school, square } from "@/test/support/district";
import { milesBetween } from "../schools/geo";
import { priorityAt, priorityFinder } from "./priorities";

const find = (schools, child, rules = {}) => priorityFinder(schools, policy(rules))(applicant("i", child));
const tiers = (priorities, ...ids) => ids.map((id) => priorityAt(priorities, id).tier);

test("a degree of latitude is 69.09 miles, and one of longitude half that at 60 degrees", () => {
  expect(milesBetween({ latitude: 0, longitude: 0 }, { latitude: 1, longitude: 0 })).toBeCloseTo(69.09, 2);
  expect(milesBetween({ latitude: 60, longitude: 0 }, { latitude: 60, longitude: 1 })).toBeCloseTo(34.55, 2);
});

test("the default tiers are sibling and walk zone, sibling, walk zone, everyone else", () => {
  const schools = [0.6, 3, 0.9, 1.1].map((miles, place) => school("abcd"[place], { location: north(miles) }));
  const found = find(schools, { home: north(0), siblingSchools: ["a", "b"] });
  expect(tiers(found, "a", "b", "c", "d")).toEqual([1, 2, 3, 4]);
  expect(found.schools[0].reasons).toEqual([
    { criterion: "sibling", kind: "sibling", schoolId: "a" },
    { criterion: "walk_zone", kind: "walk_distance", miles: expect.closeTo(0.6, 3) },
  ]);
});

test("the edge of the radius is inside it", () => {
  const walkMiles = milesBetween(north(0), north(1));
  expect(tiers(find([school("a", { location: north(1) })], { home: north(0) }, { walkMiles }), "a")).toEqual([3]);
});

test("a sibling in another grade's program counts on the whole campus", () => {
  const schools = [school("a", { campusId: "c" }), school("high", { campusId: "c" }, { grade: "9" }), school("b")];
  expect(find(schools, { siblingSchools: ["high"] }).schools).toEqual([
    {
      schoolId: "a",
      tier: 2,
      criteria: ["sibling"],
      reasons: [{ criterion: "sibling", kind: "sibling", schoolId: "high" }],
    },
  ]);
});

test("a polygon replaces the radius, and the district's list adds to both", () => {
  const schools = [
    school("near", { location: north(0), walkZone: square(-72, 40, 0.1) }),
    school("far", { location: north(9), walkZone: square(-71.05, 41.95, 0.1) }),
    school("listed", { walkZone: square(-72, 40, 0.1) }),
  ];
  const found = find(schools, { home: north(0), walkZoneSchools: ["listed"] });
  expect(found.schools.map(({ schoolId, reasons }) => [schoolId, reasons[0].kind])).toEqual([
    ["far", "walk_polygon"],
    ["listed", "walk_listed"],
  ]);
});

test("guarantees come first, and only where the policy gives them", () => {
  const schools = [school("a"), school("b", { attendanceArea: square(-71.05, 41.95, 0.1) })];
  const child = { home: north(0), currentSchool: "a" };
  const under = (currentSchool, attendanceArea) =>
    tiers(find(schools, child, { guarantees: { currentSchool, attendanceArea } }), "a", "b");
  expect([under(false, false), under(true, false), under(false, true)]).toEqual([
    [4, 4],
    [1, 5],
    [5, 1],
  ]);
});

test("every resident stands before a non-resident with a sibling", () => {
  const rules = { residentsFirst: true };
  expect(find([school("a")], { facts: ["resident"] }, rules).baseTier).toBe(4);
  expect(tiers(find([school("a")], { siblingSchools: ["a"] }, rules), "a")).toEqual([6]);
});

test("a fact counts only at its schools", () => {
  const rules = { tiers: [["spanish"]], facts: [{ id: "spanish", label: "Speaks Spanish", schools: ["a"] }] };
  expect(tiers(find([school("a"), school("b")], { facts: ["spanish"] }, rules), "a", "b")).toEqual([1, 2]);
});

test("an override gives or takes one criterion at one school", () => {
  const overrides = [
    { schoolId: "a", criterion: "sibling", met: false },
    { schoolId: "b", criterion: "walk_zone", met: true },
  ];
  const found = find([school("a"), school("b")], { siblingSchools: ["a", "b"], overrides });
  expect(tiers(found, "a", "b")).toEqual([4, 1]);
  expect(found.schools[0].reasons).toEqual([{ criterion: "sibling", kind: "override", met: false }]);
});

test("the index finds what measuring to every school finds, anywhere on earth", () => {
  const offset = fc.integer({ min: -300, max: 300 }).map((steps) => steps / 10_000);
  const offsets = fc.array(fc.tuple(offset, offset), { maxLength: 90, size: "max" });
  fc.assert(
    fc.property(
      fc.constantFrom([42, -71], [-34, 151], [71, -156], [-17, 180]),
      offsets,
      offsets,
      ([y, x], sites, homes) => {
        const point = ([dy, dx]) => ({ latitude: y + dy, longitude: ((x + dx + 540) % 360) - 180 });
        const schools = sites.map((site, place) => school(`s${100 + place}`, { location: point(site) }));
        const finder = priorityFinder(schools, policy());
        for (const home of homes.map(point)) {
          const near = schools.filter(({ location }) => milesBetween(home, location) <= 1).map(({ id }) => id);
          expect(finder(applicant("i", { home })).schools.map(({ schoolId }) => schoolId)).toEqual(near);
        }
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});
