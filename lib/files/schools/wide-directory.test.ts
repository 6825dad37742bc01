import { expect, test } from "vitest";
import { problemsOf, schoolsFrom } from "@/test/support/files";

const read = async (...rows) => (await schoolsFrom(rows.join("\n"))).schools;
const offers = (schools) =>
  schools.map(({ id, name, grades }) => `${id} ${name} ${grades.map(({ grade, seats }) => `${grade}=${seats}`)}`);

test.each([
  "K,1,2",
  "K seats,1st grade seats,Grade 2 Seats",
  "seats_k,seats_1,seats_2",
  "Seats (Kindergarten),Seats (Grade 1),Seats (Grade 2)",
  "KG,G01,G02",
])("grades in the columns %s", async (headers) => {
  const schools = await read(
    `school_id,name,${headers},Total`,
    "a,Ash,20,N/A,0,20",
    "b,Box,,5,-,5",
    "Total,,20,5,0,25",
  );
  expect(offers(schools)).toEqual(["a Ash K=20,2=0", "b Box 1=5"]);
});

test("programs side by side share their school's campus, and a nameless one its name", async () => {
  const schools = await read(
    "dbn,school_name,grade,latitude,longitude,Program 1 Code,Program 1 Name,Program 1 Seats,Program 2 Code,Program 2 Name,Program 2 Seats",
    "N,Nettle,9,42,-71,N1,Law,10,N2,,5",
    "O,Oak,9,42,-71,O1,Art,7,,,",
  );
  expect(offers(schools)).toEqual(["N1 Law 9=10", "N2 Nettle 9=5", "O1 Art 9=7"]);
  expect(schools.map(({ campusId, location }) => `${campusId} ${location.latitude}`)).toEqual(["N 42", "N 42", "O 42"]);
});

test("programs with columns for their grades", async () => {
  expect(offers(await read("id,name,code1,K seats 1,Grade 6 seats 1", "N,Nettle,N1,3,4"))).toEqual([
    "N1 Nettle K=3,6=4",
  ]);
});

test("totals with or without a label are left out, and a school named Total is not", async () => {
  const rows = [
    "name,school_id,grade,seats,latitude,longitude",
    "Total Learning Academy,1,1,20,42,-71",
    "Box,2,1,5,42,-71",
  ];
  for (const totals of ["Total,,,25,84,-142", ",,,25,,", "Grand Total,2,,25"])
    expect(offers(await read(...rows, totals))).toEqual(["1 Total Learning Academy 1=20", "2 Box 1=5"]);
  expect(await problemsOf(() => read(...rows, ",,,24,,"))).toContainEqual(expect.stringMatching(/^4 school_id/));
});

test("N/A is not a campus that schools share", async () => {
  const schools = await read(
    "school_id,name,grade,seats,campus_id,quotas,address",
    "a,A,K,1,N/A,n/a,TBD",
    "b,B,K,1,N/A,,",
  );
  expect(schools.map(({ campusId, address }) => [campusId, address])).toEqual(Array(2).fill([null, null]));
});

test.each([
  [["campus_id,name,grade,code1,seats1,code2,seats2", "N,Nettle,9,N1,10,N2,ten"], /^2 seats2: "ten" is not a number/],
  [["campus_id,name,grade,program1,seats1", "N,Nettle,9,Law,10"], /each program a row of its own/],
  [["dbn,name,code1,seats9ge1,seats9swd1", "N,Nettle,N1,10,2"], /each program a row of its own/],
  [["school_id,name,K seats,1-5 seats", "a,Ash,20,100"], /"1-5 seats" holds seats, but not of one grade/],
])("%j is refused", async (rows, cause) => {
  expect(await problemsOf(() => read(...rows))).toEqual([expect.stringMatching(cause)]);
});
