import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fairseat, temporaryFile } from "@/test/support/cli";
import { districtFile, hasDistrictData } from "@/test/support/district-data";
import { samplePath } from "@/test/support/files";
import { mile, RIVER_HOMES, RIVER_TOWN } from "@/test/support/plain-walks";

const assign = (schools, applications, ...more) =>
  fairseat("assign", "--schools", schools, "--applications", applications, "--seed", "example", ...more);
const assignSample = (...more) => assign(samplePath("schools.csv"), samplePath("applications.csv"), ...more);

describe.skipIf(!hasDistrictData).each(["new-haven-2024", "boston"])("%s", (district) => {
  test.each(["da", "ttc"])("%s prints exactly what a separate implementation computed", (mechanism) => {
    const at = (name) => districtFile(district, name);
    const { status, stdout } = assign(at("schools.csv"), at("applications.csv"), "--mechanism", mechanism);
    expect(status).toBe(0);
    expect(stdout).toBe(readFileSync(at(`expected-${mechanism}.csv`), "utf8"));
  });
});

test("the policy and zones give Eli the guaranteed seat that he did not rank", () => {
  const { stdout } = assignSample("--policy", samplePath("policy.json"), "--zones", samplePath("zones.geojson"));
  expect(stdout).toContain("\n0202,6,D4,3,1,1\n");
});

test("--walk-miles sets the radius", () => {
  expect(assignSample().stdout).toContain("\n0101,K,007,1,1,");
  expect(assignSample("--walk-miles", "0.1").stdout).toContain("\n0101,K,007,1,2,");
});

test("--fallback nearest leaves only the choice empty", () => {
  const applications = temporaryFile("a.csv", "student_id,grade,latitude,longitude,choice_1\n1,K,41.53,-72.67,");
  const row = (...more) => assign(samplePath("schools.csv"), applications, ...more).stdout.split("\n")[1];
  expect([row(), row("--fallback", "nearest")]).toEqual(["1,K,,,,1", "1,K,012,,3,1"]);
});

test("a mechanism that rewards gaming runs with a warning", () => {
  expect(assignSample("--mechanism", "boston")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("comparison only"),
  });
});

test.each([
  [["--walk-miles", "far"], "number of miles"],
  [["--seed", ""], "must not be empty"],
  [["--zones", "absent.geojson"], "absent.geojson: There is no such file"],
  [["--policy", samplePath("schools.csv")], "not valid JSON"],
  [["--applications", samplePath("schools.csv")], "row 1, column student_id: This column is missing"],
])("bad input %# exits with 2 and prints no result", (args, cause) => {
  const { status, stdout, stderr } = assignSample(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

describe("tickets from lottery_id", () => {
  const policy = () => temporaryFile("policy.json", '{"tickets": "lottery_id"}');
  const run = (rows, ...more) =>
    assign(
      samplePath("schools.csv"),
      temporaryFile("a.csv", ["student_id,grade,choice_1,lottery_id", ...rows].join("\n")),
      ...more,
    );
  const positions = ({ stdout }) =>
    stdout
      .trim()
      .split("\n")
      .map((line) => line.split(",").at(-1));
  const codes = ["a", "b", "c", "d", "e", "f"];

  test("are those that the codes would get as student IDs, and only if the policy says so", () => {
    const coded = codes.map((code, index) => `${index},K,007,${code}`);
    const asIds = positions(run(codes.map((code) => `${code},K,007,`)));
    expect(positions(run(coded, "--policy", policy()))).toEqual(asIds);
    expect(positions(run(coded))).not.toEqual(asIds);
  });

  test.each([
    [["1,K,007,a", "2,K,007,"], "Student 2 has no lottery_id"],
    [["1,K,007,a", "2,K,007,a"], "Students 1 and 2 have the same lottery_id"],
  ])("refuse %j", (rows, cause) => {
    expect(run(rows, "--policy", policy())).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  });
});

test("says that reserved seats can be traded, under ttc alone", () => {
  const policy = temporaryFile("policy.json", '{"reserves": [{"group": "walk_zone", "percent": 50}]}');
  const warns = (mechanism) => assignSample("--policy", policy, "--mechanism", mechanism);
  expect(warns("ttc")).toMatchObject({ status: 0, stderr: expect.stringContaining("reserved seats can be traded") });
  expect(warns("da").stderr).not.toContain("traded");
});

describe("required facts and scores", () => {
  const SCHOOLS = "school_id,name,grade,seats,required_facts\nArts,Arts,K,1,\nLocal,Local,K,5,Resident";
  const CHILDREN =
    "student_id,grade,choice_1,choice_2,resident\n01,K,Local,Arts,no\n02,K,Arts,Local,yes\n03,K,Arts,,no";
  const run = (children, scores, ...more) =>
    assign(
      temporaryFile("s.csv", SCHOOLS),
      temporaryFile("a.csv", children),
      "--scores",
      temporaryFile("scores.csv", `student_id,school_id,score\n${scores}`),
      ...more,
    );

  test("decide who may be placed, and a choice counts on the family's own list", () => {
    expect(run(CHILDREN, "01,Arts,9.5\n02,Arts,9\n03,Arts,").stdout).toMatch(
      /\n01,K,Arts,2,4,\d\n02,K,Local,2,4,\d\n03,K,,,,\d\n$/,
    );
  });

  test.each([
    [CHILDREN, "1,Arts,9", [], "leading zeros"],
    [CHILDREN, "01,Arts,9\n01,Arts,8", [], "scored twice"],
    [CHILDREN, "01,Arts,9", ["--mechanism", "serial"], "uses no priorities"],
    [CHILDREN.replace("resident", "other"), "01,Arts,9", [], "a school requires that fact"],
  ])("are refused with the cause: %#", (children, scores, more, cause) => {
    expect(run(children, scores, ...more)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  });
});

describe("a lottery already drawn", () => {
  const HEADER = "student_id,grade,choice_1,choice_2,lottery_number";
  const run = (rows, ...more) =>
    fairseat(
      "assign",
      "--schools",
      samplePath("schools.csv"),
      "--applications",
      temporaryFile("a.csv", [HEADER, ...rows].join("\n")),
      "--given-lottery",
      ...more,
    );
  const numbered = (...numbers) => numbers.map((number, child) => `${child},K,C2,012,${number}`);

  test.each([
    [["100", "9", "20"]],
    [["0.5", "5e-7", ".25"]],
    [['"1,200"', "0", "950"]],
    [["90071992547409932", "90071992547409930", "90071992547409931"]],
    [["F0000000-1", "0a000000-1", "1e000000-1"]],
  ])("%j orders a grade from its lowest number", (numbers) => {
    const { stdout, stderr } = run(
      [...numbered(...numbers), `x,6,D4,,${numbers[0]}`],
      "--policy",
      temporaryFile("p.json", '{"tickets":"lottery_id"}'),
    );
    expect(stdout.trim().split("\n").slice(1)).toEqual([
      "0,K,012,2,4,3",
      "1,K,C2,1,4,1",
      "2,K,012,2,4,2",
      "x,6,D4,1,4,1",
    ]);
    expect(stderr).not.toContain("not read");
  });

  test.each([
    [numbered(7, "07.0"), [], "row 3, column lottery_number: Students 0 and 1 are in one grade with the same"],
    [numbered(7, ""), [], "Student 1 has no lottery number"],
    [numbered(7, "soon"), [], '"soon" is not a lottery number'],
    [numbered(950, "1.200"), [], "thousands or a decimal"],
    [numbered(1), ["--seed", "s"], "cannot be used with"],
  ])("%j is refused", (rows, more, cause) => {
    expect(run(rows, ...more)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  });

  test("every difference from the old results is shown", () => {
    const old = temporaryFile("old.csv", "student_id,school_id\n0,012\n1,C2\n2,\n3,012\n4,007\n5,\ngone,C1");
    const { stdout, stderr } = run(numbered(1, 2, 3, 4, 5, 6, 7), "--against", old);
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => line.split(",").slice(6).join()),
    ).toEqual([
      "old_school_id,difference",
      "012,a higher choice here",
      "C2,a lower choice here",
      ",placed only here",
      "012,placed only before",
      "007,the old school is not on the list",
      ",",
      ",not in the old results",
    ]);
    expect(stderr).toMatch(/student gone: [^]*5 of 7 results differ/);
  });

  test.skipIf(!hasDistrictData).each(["da", "ttc"])("New Haven's positions give its %s result again", (mechanism) => {
    const at = (name) => districtFile("new-haven-2024", name);
    const expected = readFileSync(at(`expected-${mechanism}.csv`), "utf8");
    const positions = new Map(expected.split("\n").map((line) => [line.split(",")[0], line.split(",").at(-1)]));
    const [header, ...rows] = readFileSync(at("applications.csv"), "utf8").trim().split(/\r?\n/);
    const drawn = [`${header},lottery_number`, ...rows.map((row) => `${row},${positions.get(row.split(",")[0])}`)].join(
      "\n",
    );
    expect(
      fairseat(
        "assign",
        "--schools",
        at("schools.csv"),
        "--applications",
        temporaryFile("a.csv", drawn),
        "--given-lottery",
        "--mechanism",
        mechanism,
      ).stdout,
    ).toBe(expected);
  });
});

test("walks follow the streets only where the policy says so", () => {
  const place = ({ latitude, longitude }) => `${latitude},${longitude}`;
  const schools = temporaryFile(
    "s.csv",
    `school_id,name,grade,seats,latitude,longitude\nA,Ash,K,9,${place(mile(0, 0))}`,
  );
  const homes = Object.entries(RIVER_HOMES).map(([id, home]) => `${id},K,A,${place(home)}`);
  const applications = temporaryFile("a.csv", ["student_id,grade,choice_1,latitude,longitude", ...homes].join("\n"));
  const [streets, policy] = [
    ["--streets", temporaryFile("s.geojson", RIVER_TOWN)],
    ["--policy", temporaryFile("p.json", '{"walkBy":"streets"}')],
  ];
  const tiers = ({ stdout }) =>
    stdout
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",")[4])
      .join("");

  const [byStreets, straight] = [
    assign(schools, applications, ...streets, ...policy),
    assign(schools, applications, ...streets),
  ];
  expect([tiers(byStreets), tiers(straight)]).toEqual(["3444", "3333"]);
  expect(byStreets.stderr).toMatch(/student lane: .*not connected[^]*student field: .*from any street/);
  expect(straight.stderr).toContain("the streets have no effect");
  expect(assign(schools, applications, ...policy)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--streets"),
  });
});
