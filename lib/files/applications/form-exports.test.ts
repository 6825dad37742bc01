import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeXlsxFile from "write-excel-file/universal";
import { applicationsFrom, casePath, linesOf, problemsOf, schoolsFrom } from "@/test/support/files";

const [ALDER, BIRCH, CEDAR] = ["Alder Creek School", "Birch Hill Elementary", "Cedar Academy"];
const read = (...rows) => applicationsFrom(rows.join("\n"));
const lists = ({ applicants }) => applicants.map(({ studentId, grade, ranking }) => `${studentId} ${grade} ${ranking}`);
const LONG = "Please put the schools in the order in which you want them. ".repeat(5);

test.each(
  Object.entries({
    "names as headers": [`student_id,grade,${ALDER},${BIRCH},${CEDAR}`, "a,K,2,,1"],
    "ids as headers, with gaps": ["student_id,grade,007,012,c1", "a,K,7,N/A,3"],
    "a form's grid with worded ranks": [
      `Timestamp,What is your child's student ID?,Which grade are you applying for?,Current grade,Rank [${ALDER}],Rank [${BIRCH}],Rank [${CEDAR} (C1)]`,
      "1/2/2027,a,Kindergarten,PK,2nd choice,Not interested,First choice",
    ],
    "a long question": [`student_id,grade,${LONG}[${ALDER}],${LONG}[${CEDAR}]`, "a,K,2,1"],
    "a grid of ranks by school": [
      "student_id,grade,Your schools [1st choice],Your schools [2nd choice],Your schools [3rd choice]",
      `a,K,${CEDAR},007 - ${ALDER},None`,
    ],
    "numbered preferences": [
      "student_id,grade,Preference #2,School choice 1,Why is it your first choice?",
      "a,K,007,C1,It is near",
    ],
    "Qualtrics' three rows": [
      "StartDate,ResponseId,Q1,Q2,Q3_1,Q3_2",
      `Start Date,Response ID,Student ID,Grade,Rank the schools - ${ALDER},Rank the schools - ${CEDAR}`,
      Array(6).fill('"{""ImportId"":""QID1""}"'),
      "2027-01-02,R_1,a,K,2,1",
    ],
    "Qualtrics with export tags": [
      "StartDate,student_id,grade,Q3_1,Q3_2",
      `Start Date,Her number?,Going into?,Order - ${ALDER},Order - ${CEDAR}`,
      "2027-01-02,a,K,2,1",
    ],
    "SurveyMonkey's two rows": [
      "Respondent ID,Student ID,Grade,Rank the schools,,",
      `,Open-Ended Response,Response,${ALDER},${BIRCH},${CEDAR}`,
      "114,a,K,2,,1",
    ],
    "a merged header": ["Student ID,Grade,Choices,", ",,1,2", "a,K,C1,007"],
    "other numbers in the headers": [
      "student_id,grade,Choice 2 of 3 (2027-28),1st grade choice 3,Grade 6 choice 1",
      "a,K,007,,C1",
    ],
    "a line of dashes, and ranks as floats": ["student_id,grade,007,C1", "-,-,--,-", "a,K,2.00,1E+00"],
    "a ranking in one cell": ["student_id,grade,Rank the schools", `a,K,${CEDAR};${ALDER};`],
    "totals, a repeated header and a note": [
      "student_id,grade,choice_1,choice_2",
      "a,K,C1,007",
      "student_id,grade,choice_1,choice_2",
      "Total: 1,,,",
      "Exported on 2 January 2027",
    ],
    "N/A for a home and a birth date": [
      "student_id,grade,choice_1,choice_2,latitude,longitude,birth_date,sibling_schools,guardian_email",
      "a,K,C1,007,n/a,#N/A,unknown,none,nobody",
    ],
  }),
)("%s", async (_, rows) => {
  expect(lists(await read(...rows))).toEqual(["a K C1,007"]);
});

test.each([
  [[`student_id,grade,Rank [${ALDER}],Rank [Elm School]`, "a,K,2,1"], /There is no school "Elm School"/],
  [[`student_id,grade,${ALDER},Gone`, "a,K,2,1"], /There is no school "Gone"/],
  [[`student_id,grade,${ALDER},${CEDAR}`, "a,K,1,1"], /two schools at rank 1/],
  [[`student_id,grade,${ALDER},${CEDAR}`, "a,K,1,yes"], /"yes" is not a rank/],
  [[`student_id,grade,${ALDER},D4`, "a,K,1,2"], /has no grade K/],
  [["student_id,grade,choice_1,Backup", "a,K,C1,007"], /^1 Backup: This column holds schools/],
  [["student_id,grade,choice_1", "a,K,C1", "a stray note here", "b,K,C1"], /^3 grade: This is empty/],
])("%j is refused", async (rows, cause) => {
  expect(await problemsOf(() => read(...rows))).toEqual([expect.stringMatching(cause)]);
});

test("a column of other schools is named, and a grid of siblings is read", async () => {
  const { applicants, warnings } = await read(
    `student_id,grade,choice_1,Assigned school,Sibling at [${ALDER}],Sibling at [${CEDAR}]`,
    "a,K,C1,012,1,no",
  );
  expect(applicants).toMatchObject([{ ranking: ["C1"], siblingSchools: ["007"] }]);
  expect(linesOf(warnings)).toContain("Assigned school: This column holds schools, and was not read");
});

test("a grid's ranks are not taken for ids when its columns are mapped to choices", async () => {
  const [saved, schools] = ["as-saved.csv", "schools.csv"].map((name) =>
    readFileSync(casePath("files/ranks-taken-for-ids", name), "utf8"),
  );
  const headers = saved.split("\n")[0].split(",").slice(2);
  const mapping = Object.fromEntries(headers.map((header, place) => [`choice_${place + 1}`, { header }]));
  expect(lists(await applicationsFrom(saved, { ...(await schoolsFrom(schools)), mapping }))).toEqual([
    "p1 K 3,1,2",
    "p2 K 2,3,1",
  ]);
});

test.each([
  ["", "2021-03-04"],
  ['date1904="false"', "2021-03-04"],
  ['date1904="1"', "2025-03-05"],
  ['date1904="true"', "2025-03-05"],
])("with %j, day 44259 is %s, as a date or as a bare number", async (flag, date) => {
  const rows = [
    ["student_id", "grade", "choice_1", "birth_date"],
    ["a", "K", "C1", { value: new Date("2021-03-04"), format: "mm/dd/yyyy" }],
    ["b", "K", "C1", 44259],
  ];
  const parts = unzipSync(new Uint8Array(await (await writeXlsxFile(rows).toBlob()).arrayBuffer()));
  const xml = strFromU8(parts["xl/workbook.xml"])
    .replace(/<workbookPr[^>]*>/, "")
    .replace("<sheets", `<workbookPr ${flag}/><sheets`);
  const { applicants } = await applicationsFrom(zipSync({ ...parts, "xl/workbook.xml": strToU8(xml) }));
  expect(applicants.map(({ birthDate }) => birthDate)).toEqual([date, date]);
});
