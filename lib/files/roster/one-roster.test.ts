import { expect, test } from "vitest";
import { UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import { file, linesOf, problemsOf, sampleSchools as schools } from "@/test/support/files";
import { oneRosterParts, zipOf } from "@/test/support/one-roster";
import { readOneRoster } from "./one-roster";

const read = (parts, limit = {}) =>
  readOneRoster(file(zipOf(parts)), { schools, limits: { ...UPLOAD_LIMITS, ...limit } });

test.each(["1.1", "1.2"])("version %s gives pupils with their guardians, and nothing else", async (version) => {
  const found = await read(oneRosterParts(version));
  const guardians = [
    { name: "Rosa Peña", email: "rosa@example.org", phone: "+15555550101" },
    { name: "Luis Peña", email: "luis@example.org", phone: null },
  ];
  expect(found.roster).toEqual([
    {
      row: 2,
      studentId: "0101",
      firstName: "Ana",
      lastName: "Peña",
      birthDate: "2020-03-04",
      schoolId: "007",
      grade: "K",
      returning: true,
      guardians,
    },
    // Her school has no grade 6, so she gives no sibling a priority there.
    {
      row: 3,
      studentId: "0900",
      firstName: "Bo",
      lastName: "Ng",
      birthDate: "2015-11-30",
      schoolId: "012",
      grade: "5",
      returning: false,
      guardians: [],
    },
  ]);
  expect(linesOf(found.warnings)).toContain('5 orgSourcedIds: This pupil was left out, as "Hazel High"');
  expect(JSON.stringify(found)).not.toMatch(/hunter2|asian/);
});

test("the files may be in a folder, beside what macOS adds", async () => {
  const entries = Object.entries(oneRosterParts("1.2")).flatMap(([name, text]) => [
    [`export/${name}`, text],
    [`__MACOSX/export/${name}`, "x"],
  ]);
  expect((await read(Object.fromEntries(entries))).roster).toHaveLength(2);
});

const parts = oneRosterParts("1.1");
test.each([
  [{ ...parts, "manifest.csv": "propertyName,value\nfile.users,delta" }, /only changes/],
  [{ "users.csv": parts["users.csv"] }, /no orgs.csv/],
  [{ ...parts, "users.csv": parts["users.csv"].replace("0900", "0101") }, /^3 identifier: .*listed twice/],
  [{ ...parts, "orgs.csv": "sourcedId,name,identifier\no1,Birch Hill Elementary,007" }, /id of Alder Creek School/],
  [{ ...parts, "orgs.csv": "sourcedId,name\no1,Elsewhere" }, /No student .*"Elsewhere"/],
  [{ ...parts, "users.csv": zipOf(parts) }, /archive inside/],
  [parts, /unpacks to over/, { unpackedBytes: 500 }],
  [parts, /larger than/, { bytes: 500 }],
  [parts, /over 5 rows/, { rows: 5 }],
])("export %# is refused", async (given, cause, limit = {}) => {
  expect(await problemsOf(() => read(given, limit))).toEqual([expect.stringMatching(cause)]);
});
