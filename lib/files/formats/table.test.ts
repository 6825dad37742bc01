import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/universal";
import { applicationsFrom, problemsOf, sample, sampleSchools, schoolsFrom } from "@/test/support/files";
import { ADDRESS_POINT_COLUMNS, readAddressPoints } from "../addresses/address-points";
import { readRoster, ROSTER_COLUMNS } from "../roster/roster";
import { UPLOAD_LIMITS } from "./limits";
import { readTable } from "./table";
import { writeCsv, writeXlsx } from "./write-table";

const cells = (text) => Papa.parse(text.trim()).data;
const csv = (rows, options = {}) => Papa.unparse(rows, options);
const eachCell = (rows, change) => rows.map((row) => row.map(change));
const isDecimal = (cell) => /^-?\d+\.\d+$/.test(cell);
const utf16 = (text) => Buffer.from(text, "utf16le");
const open = (content, columns) => readTable({ name: "file", bytes: Buffer.from(content) }, columns);
const workbook = async (sheets) => Buffer.from(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer());

const FORMS = {
  "a UTF-8 mark": (rows) => `\ufeff${csv(rows)}`,
  "UTF-16": (rows) => utf16(`\ufeff${csv(rows, { delimiter: "\t" })}`),
  "big-endian UTF-16 with no mark": (rows) => utf16(csv(rows)).swap16(),
  "Windows-1252": (rows) => Buffer.from(csv(rows), "latin1"),
  "semicolons and decimal commas": (rows) =>
    csv(
      eachCell(rows, (cell) => (isDecimal(cell) ? cell.replace(".", ",") : cell)),
      { delimiter: ";" },
    ),
  "a sep= line": (rows) => `sep=;\r\n${csv(rows, { delimiter: ";" })}`,
  "mixed line ends": (rows) => rows.map((row, place) => csv([row]) + ["\r", "\n", "\r\n"][place % 3]).join(""),
  "a title": (rows) => `Enrollment; fall, 2026\n\n${csv(rows)}`,
  "empty rows and columns": (rows) =>
    csv(
      rows.flatMap((row) => [
        ["", ""],
        ["", ...row, ""],
      ]),
    ),
  "spaces around values and quotes": (rows) => eachCell(rows, (cell) => ` " ${cell}\u00a0" `).join("\n"),
  "other order and extra columns": (rows) => csv(rows.map((row) => [...row.toReversed(), "note"])),
  "headers in words": ([header, ...rows]) => csv([header.map((name) => name.replace("_", " ").toUpperCase()), ...rows]),
  "decomposed accents": (rows) => csv(rows).normalize("NFD"),
  "xlsx with a title and numbers": (rows) =>
    writeXlsx([["Title"], [], ...eachCell(rows, (cell) => (isDecimal(cell) ? Number(cell) : cell))]),
  "xlsx with a sheet of notes first": (rows) =>
    workbook([
      { sheet: "Notes", data: [["Read me"]] },
      { sheet: "Data", data: rows },
    ]),
};

describe.each([
  ["schools", sample("schools.csv"), async (content) => (await schoolsFrom(content)).schools],
  ["a row per child", sample("applications.csv"), async (content) => (await applicationsFrom(content)).applicants],
  [
    "a row per choice",
    sample("applications-by-choice.csv"),
    async (content) => (await applicationsFrom(content)).applicants,
  ],
  [
    "roster",
    "student_id,first_name,last_name,school_id,grade,returning\n01,Zoë,Peña,007,3,yes",
    async (content) => readRoster(await open(content, ROSTER_COLUMNS), { schools: sampleSchools }).roster,
  ],
  [
    "address points",
    'address,latitude,longitude\n"1 Café Row, Exampleton",41.5,-72.7',
    async (content) => readAddressPoints(await open(content, ADDRESS_POINT_COLUMNS)).points,
  ],
])("%s", (_, clean, read) => {
  const values = async (content) => (await read(content)).map((entry) => ({ ...entry, row: 0 }));
  test.each(Object.keys(FORMS))("%s gives the clean file's result", async (form) => {
    expect(await values(await FORMS[form](cells(clean)))).toEqual(await values(clean));
  });
});

const HEADER = ["school_id", "name", "grade", "seats"];
const withRow = (row) => `${HEADER}\n${row}`;

async function editedWorkbook(rows, edit) {
  const parts = unzipSync(await workbook(rows));
  const sheet = "xl/worksheets/sheet1.xml";
  return zipSync({ ...parts, [sheet]: strToU8(edit(strFromU8(parts[sheet]))) });
}

test("Windows-1252 keeps its curly quotes, and warns", async () => {
  const { schools, warnings } = await schoolsFrom(Buffer.from(withRow("a,St Mary\x92s,K,1"), "latin1"));
  expect(schools[0].name).toBe("St Mary’s");
  expect(warnings[0].message).toContain("Windows-1252");
});

test("a workbook's number shown as 007 is the id 007", async () => {
  const { schools } = await schoolsFrom(await workbook([HEADER, [{ value: 7, format: "000" }, "A", 1, 20]]));
  expect(schools[0]).toMatchObject({ id: "007", grades: [{ grade: "1", seats: 20 }] });
});

test("a workbook's dates and booleans are read", async () => {
  const born = { value: new Date("2021-03-04"), format: "mm/dd/yyyy" };
  const content = await workbook([
    ["student_id", "grade", "choice_1", "birth_date", "resident"],
    [1, "K", "C1", born, true],
  ]);
  expect((await applicationsFrom(content)).applicants[0]).toMatchObject({
    birthDate: "2021-03-04",
    facts: ["resident"],
  });
});

test("columns that were renamed or left unread are named in warnings", async () => {
  const { warnings } = await schoolsFrom("school_id,School Name,grade,seats,qoutas,\na,A,K,1,x=1,stray");
  expect(warnings.map(({ message }) => message)).toEqual([
    "This was read as name.",
    'If "qoutas" is meant, rename it to quotas.',
    "These columns were not read: qoutas.",
    "This column has values but no header, so it was not read.",
  ]);
});

test.each([
  ["", /file is empty/],
  [HEADER.join(), /no rows/],
  ["school_id,name,grade,seat\na,A,K,1", /^1 seats: This column is missing. If "seat" is meant/],
  [`${HEADER},Seats\na,A,K,1,2`, /Two columns could be seats/],
  [withRow("a,Smith, John,K,1"), /^2 \(column 5\): The row has more values/],
  [withRow('a,A,K,1\nb,"B,K,1\nc,C,K,1'), /^3 null: .* not closed/],
  [withRow("a,A\0B,K,1"), /^2 name: .*NUL/],
  [withRow(`a,${"A".repeat(201)},K,1`), /^2 name: This is over 200 characters/],
  [withRow("1.23E+11,A,K,1"), /^2 school_id: A spreadsheet has shortened/],
  [Buffer.concat([Buffer.from(withRow("a,é,K,1\nb,")), Buffer.from([0xe9])]), /mixes UTF-8/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), /old .xls/],
  [zipSync({ "notes.txt": strToU8("hello") }), /not an xlsx workbook/],
  [workbook(["K", "1"].map((sheet) => ({ sheet, data: [HEADER, ["a", "A", sheet, 1]] }))), /"K" and "1" both fit/],
  [
    editedWorkbook(
      [
        [...HEADER, "quotas"],
        ["a", "A", "K", 1, 77],
      ],
      (xml) => xml.replace("><v>77", ' t="e"><v>#N/A'),
    ),
    /^2 quotas: #N\/A/,
  ],
  [editedWorkbook([HEADER], (xml) => xml.replace('r="D1"', 'r="XFD1048576"')), /spans over/],
])("refused file %# names its cause", async (content, cause) => {
  expect(await problemsOf(async () => schoolsFrom(await content))).toEqual([expect.stringMatching(cause)]);
});

test("each limit refuses a file beyond it", async () => {
  const rows = cells(sample("applications.csv"));
  const refused = async (content, limit) =>
    (await problemsOf(() => applicationsFrom(content, { limits: { ...UPLOAD_LIMITS, ...limit } }))).join();
  expect(await refused(csv(rows), { bytes: 1000 })).toContain("larger than 0.001 MB");
  expect(await refused(csv(rows), { rows: 11 })).toContain("over 11 rows");
  expect(await refused(csv(rows), { applicants: 11 })).toContain("over 11 applicants");
  expect(await refused(await writeXlsx(rows), { unpackedBytes: 1000 })).toContain("unpacks to over");
  expect(
    (await applicationsFrom(csv(rows), { limits: { ...UPLOAD_LIMITS, rows: 12, applicants: 12 } })).applicants,
  ).toHaveLength(12);
});

test("written text never becomes a formula, and reads back as it was", async () => {
  const names = ["=1+1", "+1", "-1", "@home"];
  const table = [HEADER, ...names.map((name, place) => [`00${place}`, name, "K", 1])];
  expect(writeCsv([[...names, "=a\nb", -1, null]])).toBe(`"'=1+1","'+1","'-1","'@home","'=a\nb",-1,\n`);
  expect(strFromU8(unzipSync(await writeXlsx(table))["xl/worksheets/sheet1.xml"])).not.toContain("<f>");
  for (const content of [writeCsv(table), await writeXlsx(table)]) {
    expect((await schoolsFrom(content)).schools.map(({ id, name }) => [id, name, "K", 1])).toEqual(table.slice(1));
  }
});

test("a table that no spreadsheet could open is not written as one", async () => {
  await expect(writeXlsx(Array(1_048_577).fill(["x"]))).rejects.toThrow("Download it as CSV");
});
