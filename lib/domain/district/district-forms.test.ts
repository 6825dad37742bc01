import { expect, it } from "vitest";
import { districtForm } from "./district-forms";

const VALID = {
  ...{ name: "Elm City", colour: "#17594F", timeZone: "America/Chicago", contactEmail: "", contactPhone: "" },
  ...{
    tileUrl: "https://{s}.tiles.example.org/{z}/{x}/{y}.png",
    tileAttribution: "Example",
    usesCensusGeocoder: false,
  },
};

it("accepts a district's settings", () => {
  expect(districtForm.parse(VALID).colour).toBe("#17594f");
});

it.each([
  // Just enough against white, and too little on sand.
  ["colour", "#767676"],
  ["colour", "red; color: red"],
  ["timeZone", "+05:00"],
  ["tileUrl", "http://tiles.example.org/{z}/{x}/{y}.png"],
  ["tileUrl", "https://tiles.example.org/{z}/{x}/{y}.png?key={key}"],
  ["tileAttribution", ""],
  ["contactEmail", "office"],
])("refuses %s = %j", (field, value) => {
  expect(districtForm.safeParse({ ...VALID, [field]: value }).error.issues).toMatchObject([{ path: [field] }]);
});
