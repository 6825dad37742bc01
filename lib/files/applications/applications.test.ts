import { expect, test } from "vitest";
import { policy, school } from "@/test/support/district";
import { applicationsFrom, problemsOf } from "@/test/support/files";

const perChild = (...rows) => ["student_id,grade,choice_1,choice_2", ...rows].join("\n");
const perChoice = (...rows) => ["student_id,grade,rank,school_id,sibling,first_name", ...rows].join("\n");
const withColumn = (column, ...values) =>
  [`student_id,grade,choice_1,${column}`, ...values.map((value, place) => `${place + 1},K,007,${value}`)].join("\n");
const read = async (content, options) => (await applicationsFrom(content, options)).applicants;

test("choices follow their numbers, gaps close, and schools go by id in any case or by name", async () => {
  const content =
    "Student ID,Grade,Choice 10,Choice 3,2nd choice,First Choice\n__proto__,KG,birch hill elementary,,c1,007";
  expect(await read(content)).toMatchObject([
    { studentId: "__proto__", grade: "K", ranking: ["007", "C1", "012"], row: 2 },
  ]);
});

test("a row per choice may come in any order, and warns of what it cannot state", async () => {
  const { applicants, warnings } = await applicationsFrom(perChoice("b,K,10,007,x", "a,6,,", "b,K,2,C1,N,Bo"));
  expect(applicants).toMatchObject([
    { studentId: "b", ranking: ["C1", "007"], siblingSchools: ["007"], firstName: "Bo", row: 2 },
    { studentId: "a", ranking: [], row: 3 },
  ]);
  expect(warnings[0].message).toContain("cannot be traded");
});

test("every way of saying yes or no is read", async () => {
  const children = await read(withColumn("resident", "yes", "Y", "TRUE", "1", "x", "no", "N", "FALSE", "0", ""));
  expect(children.map(({ facts }) => facts.length).join("")).toBe("1111100000");
});

test("a list of schools takes any separator, and names with commas", async () => {
  const schools = [school("007"), school("b", { name: "Arts, The" })];
  const children = await read(withColumn("sibling_schools", "007;b", '"007, B"', "007|b|b", '"007; Arts, The"'), {
    schools,
  });
  expect(children.map(({ siblingSchools }) => siblingSchools)).toEqual(Array(4).fill(["007", "b"]));
});

test("a name that two schools share is settled by grade, or refused", async () => {
  const schools = [
    school("a", { name: "Elm" }),
    school("b", { name: "Elm" }),
    school("c", { name: "Elm" }, { grade: "6" }),
  ];
  expect((await read(perChild("1,6,Elm"), { schools }))[0].ranking).toEqual(["c"]);
  expect((await problemsOf(() => read(perChild("1,K,Elm"), { schools })))[0]).toContain("could be any of a, b, c");
});

test("a date's order comes from the file's other dates or from the caller", async () => {
  const dates = async (values, dateOrder) =>
    (await read(withColumn("birth_date", ...values), { dateOrder })).map(({ birthDate }) => birthDate);
  expect(await dates(["3/4/2021", "3/24/2021"])).toEqual(["2021-03-04", "2021-03-24"]);
  expect(await dates(["3.4.2021", "24.3.2021"])).toEqual(["2021-04-03", "2021-03-24"]);
  expect(await dates(["3/4/2021"], "day-first")).toEqual(["2021-04-03"]);
  expect(await dates(["4-Mar-2021", '"March 4, 2021"', "20210304", "2021-03-04 00:00:00"])).toEqual(
    Array(4).fill("2021-03-04"),
  );
});

test("ids that differ only in leading zeros are two children, with a warning", async () => {
  const { applicants, warnings } = await applicationsFrom(perChild("007,K,C1", "7,K,C1"));
  expect(applicants.map(({ studentId }) => studentId)).toEqual(["007", "7"]);
  expect(warnings).toMatchObject([{ row: 3, message: expect.stringContaining("leading zeros") }]);
});

test("a mapping can name the choice columns", async () => {
  const mapping = {
    student_id: { header: "Nr" },
    grade: { value: "K" },
    choice_1: { header: "A" },
    choice_2: { header: "B" },
  };
  expect(await read("Nr,B,A\n1,C1,C2", { mapping })).toMatchObject([{ ranking: ["C2", "C1"] }]);
});

test.each([
  [perChild("1,K,D44"), /^2 choice_1: There is no school "D44". Did you mean D4/],
  [perChild("1,K,7"), /^2 choice_1: .*Did you mean 007.*dropped leading zeros/],
  [perChild("1,K,D4"), /^2 choice_1: .*has no grade K, only 6/],
  [perChild("1,K,C1,c1"), /^2 choice_2: .*ranked twice/],
  [perChild("1,K,C1", "", "1,K,C2"), /^4 student_id: .*listed twice, here and in row 2/],
  [perChild("1,13,C1"), /^2 grade: No school has grade "13". Use one of K, 6/],
  [perChild(",K,C1"), /^2 student_id: This is empty/],
  [perChoice("1,K,1,C1", "1,K,1,C2"), /^3 rank: .*two schools at rank 1/],
  [perChoice("1,K,1,C1", "1,K,2,C1"), /^3 school_id: .*ranked twice/],
  [perChoice("1,K,1,C1", "1,6,2,D4"), /^3 grade: .*grade K in row 2 and 6 here/],
  [perChoice("1,K,1,C1,,Al", "1,K,2,C2,,Bo"), /^3 first_name: This differs/],
  [perChoice("1,K,,C1"), /^2 rank: This is empty/],
  [perChoice("1,K,1,C1,maybe"), /^2 sibling: .*yes or no/],
  ["student_id,grade\n1,K", /^1 null: The columns of the ranking/],
  ["student_id,grade,rank\n1,K,1", /^1 school_id: This column is missing/],
  [withColumn("sibling_schools", "007;Z9"), /^2 sibling_schools: There is no school "Z9"/],
  [withColumn("latitude,longitude", "-72.7,41.5"), /^2 latitude: .*swapped/],

  [withColumn("twin_group", "yes"), /^2 twin_group: .*who the twin is/],
  [withColumn("type", "low income", "Low-Income"), /^3 type: .*almost "low income"/],
  [withColumn("birth_date", "3/4/2021"), /^2 birth_date: .*month-first or day-first/],
  [withColumn("birth_date", "2021-02-30"), /^2 birth_date: .*not a date/],
])("%j is refused", async (content, cause) => {
  expect(await problemsOf(() => read(content))).toEqual([expect.stringMatching(cause)]);
});

test("a fact that the policy uses needs its column", async () => {
  const problems = await problemsOf(() => read(perChild("1,K,C1"), { policy: policy({ residentsFirst: true }) }));
  expect(problems).toEqual([expect.stringMatching(/^1 resident: This column is missing/)]);
});

test("every problem is listed", async () => {
  const problems = await problemsOf(() => read(perChild("1,K,X,Y", "2,K,C1", "3,K,D4")));
  expect(problems.map((problem) => problem.split(":")[0])).toEqual(["2 choice_1", "2 choice_2", "4 choice_1"]);
});
