import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { casePath, file, linesOf, problemsOf } from "@/test/support/files";
import { readAddressPoints } from "./address-points";
import { openAddressPoints } from "./address-table";

const read = async (...rows) => readAddressPoints(await openAddressPoints(file(rows.join("\n"))));
const addresses = ({ points }) => points.map(({ address }) => address);

test("an address whose two points are yards apart is kept once", async () => {
  const [saved, clean] = await Promise.all(
    ["as-saved.csv", "clean.csv"].map((name) => read(readFileSync(casePath("files/address-two-points", name), "utf8"))),
  );
  const places = ({ points }) => points.map((point) => ({ ...point, row: 0 }));
  expect(places(saved)).toEqual(places(clean));
});

test("an address at two distant points, or at none, is left out with a warning", async () => {
  const found = await read(
    "address,latitude,longitude",
    "1 Elm St,41,-72",
    "1 ELM STREET,42,-72",
    "2 Elm St,41,-72",
    "3 Elm St,,",
    "4 Elm St,0,0",
    ",41,-72",
  );
  expect(addresses(found)).toEqual(["2 Elm St"]);
  expect(found.warnings.map(({ row }) => row).sort()).toEqual([3, 5, 6, 7]);
  expect(linesOf(found.warnings)).toContain('Row 2 puts "1 Elm St" somewhere else');
});

test.each([
  ["NUMBER,STREET,LON,LAT", "12,N Elm St,-72,41"],
  ["Add_Number,St_PreDir,St_Name,St_PosTyp,Y,X", "12.0,N,Elm,St,41,-72"],
  ["ADDRESS,STREET_PREFIX,FULL_STREET_NAME,STREET_SUFFIX,the_geom", "12,N,N Elm St,Street,POINT (-72 41)"],
  ["Full Address,Location", '12 N Elm St,"(41, -72)"'],
  [
    JSON.stringify({
      features: [
        { properties: { number: 12, street: "N Elm St" }, geometry: { type: "Point", coordinates: [-72, 41] } },
      ],
    }),
    "",
  ],
])("%s", async (...rows) => {
  expect((await read(...rows)).points).toMatchObject([{ address: "12 N Elm St", latitude: 41, longitude: -72 }]);
});

test("one address in two towns is two addresses", async () => {
  expect(
    addresses(
      await read(
        "number,street,city,lat,lon",
        "1,Main St,Ash,41,-72",
        "1,Main St,Box,41.2,-72",
        "2,Main St,Ash,41,-72",
      ),
    ),
  ).toEqual(["1 Main St, Ash", "1 Main St, Box", "2 Main St"]);
});

test("swapped coordinates and a missing street are refused", async () => {
  expect(await problemsOf(() => read("address,latitude,longitude", "1 Elm,-72,41"))).toEqual([
    expect.stringMatching(/swapped/),
  ]);
  expect(await problemsOf(() => read("number,latitude,longitude", "1,41,-72"))).toEqual([
    expect.stringMatching(/^1 address/),
  ]);
});
