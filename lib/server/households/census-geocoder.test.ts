import { expect, it, onTestFinished } from "vitest";
import { applySettings } from "@/lib/server/platform/settings";
import { startStandIn } from "@/test/support/http-stand-in";
import { askCensusGeocoder } from "./census-geocoder";

/** Like the Census, it finds nothing without a ZIP code, or a town and a state. */
async function lookUp(typed) {
  let found = null;
  const census = await startStandIn(({ url }) => {
    const address = url.searchParams.get("address");
    if (/(\d{5}|, [A-Z]{2})$/.test(address)) found = address;
    return [200, { result: { addressMatches: found ? [{ coordinates: { x: -72, y: 41 } }] : [] } }];
  });
  onTestFinished(census.close);
  applySettings({ censusGeocoderUrl: census.url });
  return (await askCensusGeocoder(typed, "New Haven, CT")) && found;
}

it.each([
  ["12 Oak Ct", "12 Oak Ct, New Haven, CT"],
  ["12 Elm St, Apt 3", "12 Elm St, New Haven, CT"],
  ["12 Elm St, Hamden", "12 Elm St, Hamden, CT"],
  ["12 Elm St, Hamden, CT", "12 Elm St, Hamden, CT"],
  ["12 Elm St 06511", "12 Elm St 06511"],
  ["12 Elm St, Rye, New York", null],
])("finds %s as %s", async (typed, asked) => {
  expect(await lookUp(typed)).toBe(asked);
});
