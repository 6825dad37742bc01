import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { districtFile, hasDistrictData } from "@/test/support/district-data";
import { problemsOf, schoolsFrom } from "@/test/support/files";
import { webAddress } from "./schools";

const table = (...rows) => ["school_id,name,grade,seats,latitude,longitude,campus_id,quotas", ...rows].join("\n");

test("a school's rows join, and a detail need be given only once", async () => {
  const { schools } = await schoolsFrom(table("a,A,Grade 1,20.0", 'A,A,KG,"1,200",42,-71,c,Low=40; high: 60'));
  expect(schools).toMatchObject([
    {
      id: "a",
      campusId: "C",
      location: { latitude: 42, longitude: -71 },
      grades: [
        {
          grade: "K",
          seats: 1200,
          quotas: [
            ["low", 40],
            ["high", 60],
          ],
        },
        { grade: "1", seats: 20, quotas: null },
      ],
    },
  ]);
});

test.each([
  [["a,A,K,-1"], /^2 seats: -1 is negative/],
  [["a,A,K,2.5"], /^2 seats: 2.5 is not a whole/],
  [["a,A,K,1.000"], /^2 seats: .*thousands or a decimal/],
  [["a,A,K,"], /^2 seats: This is empty/],
  [["a,A,K-5,1"], /^2 grade: .*several grades/],
  [["a,A,K,1,-71.1,42.3"], /^2 latitude: .*swapped/],
  [["a,A,K,1,-122.4,37.7"], /^2 latitude: .*swapped/],
  [["a,A,K,1,48.8,2.3", "b,B,K,1,48.9,2.4", "c,C,K,1,2.3,48.8"], /^4 latitude: .*swapped/],
  [["a,A,K,1,42,-71", "b,B,K,1,42,-71", "c,C,K,1,42,71"], /^4 longitude: .*try -71/],
  [["a,A,K,1,42,-200"], /^2 longitude: -200 is out of range/],
  [["a,A,K,1,0,0"], /^2 latitude: 0, 0/],
  [["a,A,K,1,42"], /^2 longitude: There is no longitude/],
  [["a,A,K,1", "a,A,KG,2"], /^3 school_id: School a is also in row 2/],
  [["a,A,K,1", "a,B,1,1"], /^3 name: School a has another name in row 2/],
  [["a,A,K,1,,,cedar", "b,B,K,1,,,cedar."], /^3 campus_id: "cedar." is almost "cedar"/],
  [["a,A,K,1,,,cedar", ",B,K,1,,,cedar"], /^3 school_id: This is empty/],
  [["a,A,K,1,,,,low=40%"], /^2 quotas: .*not a quota/],
])("%j is refused", async (rows, cause) => {
  expect(await problemsOf(() => schoolsFrom(table(...rows)))).toEqual([expect.stringMatching(cause)]);
});

test("campus ids are the same in any letter case or width", async () => {
  const { schools } = await schoolsFrom(table("a,A,K,1,,,c1", "b,B,K,１２,,,Ｃ１"));
  expect(schools.map(({ campusId, grades }) => [campusId, grades[0].seats])).toEqual([
    ["C1", 1],
    ["C1", 12],
  ]);
});

test("a campus's only program may go by the campus id, with a warning", async () => {
  const { schools, warnings } = await schoolsFrom(table(",A,9,1,42,-71,17K"));
  expect(schools[0].id).toBe("17K");
  expect(warnings).toMatchObject([{ row: 2, column: "school_id" }]);
});

test("a mapping supplies headers and constants, and repeats keep the first or the last", async () => {
  const mapping = {
    school_id: { header: "Nr" },
    name: { header: "Titel" },
    grade: { value: "KG" },
    seats: { value: "20" },
  };
  const read = async (repeats) =>
    (await schoolsFrom("Liste\nNr,Titel,Ort\n1,Old,x\n1,New,y", { mapping, repeats })).schools;
  expect(await read("first")).toMatchObject([{ id: "1", name: "Old", grades: [{ grade: "K", seats: 20 }] }]);
  expect(await read("last")).toMatchObject([{ name: "New" }]);
});

test.each([
  ["www.example.org/a", "https://www.example.org/a"],
  ["example.org:8080", "https://example.org:8080/"],
  ["HTTP://example.org", "http://example.org/"],
  ["javascript:alert(1)", null],
  ["office@example.org", null],
  ["none", null],
])("the website %s becomes %s", (text, address) => {
  expect(webAddress(text)).toBe(address);
});

test.skipIf(!hasDistrictData)("Boston's open data is imported as it is", async () => {
  const content = readFileSync(districtFile("boston", "Public_Schools.csv"));
  const mapping = { grade: { value: "K" }, seats: { value: "20" } };
  expect(await problemsOf(() => schoolsFrom(content, { mapping }))).toHaveLength(2);
  const { schools } = await schoolsFrom(content, { mapping, repeats: "first" });
  expect(schools).toHaveLength(129);
  expect(schools[0]).toMatchObject({
    id: "4061",
    name: "Guild Elementary",
    location: { latitude: expect.closeTo(42.3888, 4) },
  });
});

test.skipIf(!hasDistrictData)("New York's directory gives 715 programs", async () => {
  expect((await schoolsFrom(readFileSync(districtFile("new-york-2021", "schools.csv")))).schools).toHaveLength(715);
});
