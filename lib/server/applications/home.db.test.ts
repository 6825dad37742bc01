import { once } from "node:events";
import { createServer } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { db } from "@/db/client";
import { addressPoints, district } from "@/db/schema";
import { addressKey } from "@/lib/domain/platform/match-keys";
import { north } from "@/test/support/district";
import { child, guardian, school, seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { findAddressPoint, suggestAddresses } from "../households/address-points";
import { applySettings, settings } from "../platform/settings";
import { viewSchools } from "../seats/shares";
import { placeHome, saveAddress } from "./home";
import { getOwnChild } from "./own-child";
import { asGuardian } from "./with-child";

useDatabase();

async function ana() {
  const { ids } = await seedRound({ schools: [school("A", 1, { location: north(0) })], children: [child("Ana", [])] });
  const parent = await guardian("ana@example.org");
  return {
    parent,
    id: ids.Ana,
    criteria: async () => (await viewSchools(await getOwnChild(parent, ids.Ana))).choices[0].criteria,
  };
}

/** Answers in the form of the Census geocoder's `locations/onelineaddress`, where x is the longitude. */
async function censusStandIn() {
  const asked = [];
  const place = {
    tigerLine: { side: "L", tigerLineId: "1" },
    coordinates: { x: -71, y: 42.001 },
    matchedAddress: "1 ONE ST",
  };
  const matches = { "1 One St & Co": [place], "2 Two St": [place, place], "3 None St": [] };
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    asked.push({ pathname, ...Object.fromEntries(searchParams) });
    const addressMatches = matches[searchParams.get("address")];
    if (addressMatches) response.end(JSON.stringify({ result: { input: {}, addressMatches } }));
    else response.writeHead(502).end("<html>Bad gateway</html>");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  applySettings({ ...settings(), censusGeocoderUrl: `http://127.0.0.1:${server.address().port}` });
  return asked;
}

it("finds an address point only where exactly one fits", async () => {
  const points = ["12 Elm Street", "5 Oak Ave, Northtown", "5 Oak Ave, Southtown"];
  await db()
    .insert(addressPoints)
    .values(points.map((address, index) => ({ address, key: addressKey(address), ...north(index) })));
  expect(await findAddressPoint("12 ELM ST. Apt 3, MA 02115")).toEqual(north(0));
  expect(await findAddressPoint("5 oak avenue southtown")).toEqual(north(2));
  for (const unclear of ["5 Oak Ave", "1 Elm St", "12 Elm St, Elsewhere", "%"])
    expect(await findAddressPoint(unclear)).toBeNull();
  expect(await suggestAddresses("5 Oak Aven")).toEqual(points.slice(1));
});

it("asks the Census geocoder only where the district turned it on, and is never blocked by it", async () => {
  const { parent, id, criteria } = await ana();
  const asked = await censusStandIn();
  expect(await saveAddress(parent, id, { address: "1 One St & Co" })).toBe("unlocated");
  expect(asked).toEqual([]);

  await db().update(district).set({ usesCensusGeocoder: true });
  expect(await saveAddress(parent, id, { address: "1 One St & Co" })).toBe("located");
  expect(asked).toEqual([
    {
      pathname: "/geocoder/locations/onelineaddress",
      address: "1 One St & Co",
      benchmark: "Public_AR_Current",
      format: "json",
    },
  ]);
  expect(await criteria()).toEqual(["walk_zone"]);
  for (const address of ["2 Two St", "3 None St", "4 Outage St"])
    expect(await saveAddress(parent, id, { address })).toBe("unlocated");
  expect(await criteria()).toEqual([]);
});

it("gives no walk zone for a pin that staff have not confirmed", async () => {
  const { parent, id, criteria } = await ana();
  await saveAddress(parent, id, { address: "9 Unknown Lane" });
  await placeHome(asGuardian(parent, id), north(0.1));
  expect(await saveAddress(parent, id, { address: "9 Unknown Ln, Apt 2" })).toBe("pinned");
  expect(await criteria()).toEqual([]);
});
