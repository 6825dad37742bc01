import { expect, test } from "vitest";
import { applicant, north, policy, school } from "@/test/support/district";
import { packPriorities, unpackPriorities } from "./packed-priorities";
import { priorityFinder } from "./priorities";

const schools = [..."abcdefg"].map((id, place) =>
  school(id, { location: north(place / 5), campusId: "ce".includes(id) ? "shared" : null }),
);
const priorities = priorityFinder(
  schools,
  policy(),
  null,
)(
  applicant("1", {
    home: north(0.05),
    siblingSchools: ["a", "c"],
    walkZoneSchools: ["g"],
    overrides: [
      { schoolId: "b", criterion: "sibling", met: true },
      { schoolId: "d", criterion: "sibling", met: false },
    ],
  }),
);

test("every school keeps its own tier, reasons and walk", () => {
  const packed = packPriorities(priorities);
  expect(packed.groups.map(({ schoolIds }) => schoolIds.join(""))).toEqual(["a", "b", "ce", "d", "f", "g"]);
  expect(unpackPriorities(JSON.parse(JSON.stringify(packed)))).toEqual(priorities);
});

test("priorities that were stored unpacked are read as they are", () => {
  expect(unpackPriorities(priorities)).toEqual(priorities);
});
