import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import { seededRandom } from "@/lib/domain/platform/seeded-random";
import { runRound } from "@/lib/domain/results/run-round";
import { fairseat, temporaryFile } from "@/test/support/cli";
import { districtFile, hasDistrictData } from "@/test/support/district-data";
import { loadRoundInputs } from "./round-inputs";

const SCHOOLS = "school_id,name,grade,seats\nA,A,K,10\nB,B,K,50\nNew,New,K,5\nA,A,1,5\n";
const HEADER = "student_id,grade,choice_1,choice_2,sibling_schools";
const PAST = [HEADER, ...Array.from({ length: 40 }, (_, index) => `p${index},K,A,Gone,`)].join("\n");
const PAST_SCHOOLS = "school_id,name,grade,seats\nA,A,K,10\nB,B,K,50\nGone,Gone,K,5\n";

function chances(rows, ...more) {
  const files = {
    schools: SCHOOLS,
    applications: [HEADER, ...rows].join("\n"),
    "past-applications": PAST,
    "past-schools": PAST_SCHOOLS,
  };
  const { stdout, status } = fairseat(
    "chances",
    ...Object.entries(files).flatMap(([name, text]) => [`--${name}`, temporaryFile(`${name}.csv`, text)]),
    ...more,
  );
  const [header, ...lines] = stdout.trim().split("\n");
  expect([status, header]).toEqual([0, "student_id,grade,chance"]);
  return Object.fromEntries(lines.map((line) => line.split(",")).map(([id, , chance]) => [id, chance]));
}

test.each(["da", "ttc"])("under %s gives each list's chance, and none without data", (mechanism) => {
  const rows = ["plain,K,A,,", "sibling,K,A,,A", "ab,K,A,B,", "ba,K,B,A,", "new,K,New,,", "older,1,A,,", "empty,K,,,"];
  const { plain, ...rest } = chances(rows, "--mechanism", mechanism);
  expect(Number(plain)).toBeCloseTo(10 / 41, 2);
  expect(rest).toEqual({ sibling: "1.000", ab: "1.000", ba: "1.000", new: "", older: "", empty: "0.000" });
  expect(chances(rows.slice(0, 1), "--mechanism", mechanism), "whoever else applies").toEqual({ plain });
});

describe.skipIf(!hasDistrictData)("on New Haven", () => {
  const at = (name) => districtFile("new-haven-2024", name);

  /** Last year is a resample of this one, in which `weightOf` makes some children's lists more common. */
  async function errorWith(mechanism, weightOf = () => 1) {
    const { schools, applicants, policy } = await loadRoundInputs({
      schools: at("schools.csv"),
      applications: at("applications.csv"),
    });
    const snapshot = buildSnapshot(schools, applicants, { ...policy, mechanism });
    const truth = new Map(applicants.map(({ studentId }) => [studentId, 0]));
    for (let lottery = 0; lottery < 100; lottery++)
      for (const { studentId, schoolId } of runRound(snapshot, `truth ${lottery}`).placements)
        if (schoolId) truth.set(studentId, truth.get(studentId) + 0.01);
    const [header, ...lines] = readFileSync(at("applications.csv"), "utf8").trim().split("\n");
    const rowsOf = new Map(applicants.map(({ studentId }) => [studentId, []]));
    for (const line of lines) rowsOf.get(line.split(",")[0]).push(line.slice(line.indexOf(",")));
    const urn = applicants.flatMap((applicant) => Array(weightOf(applicant)).fill(applicant.studentId));
    const random = seededRandom("last year");
    const past = applicants.flatMap((_, index) =>
      rowsOf.get(urn[Math.floor(random() * urn.length)]).map((rest) => `P${index}${rest}`),
    );
    const { stdout } = fairseat(
      "chances",
      "--schools",
      at("schools.csv"),
      "--applications",
      at("applications.csv"),
      "--past-applications",
      temporaryFile("past.csv", [header, ...past].join("\n")),
      "--mechanism",
      mechanism,
    );
    const pairs = stdout
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","))
      .map(([id, , chance]) => [Number(chance), truth.get(id)]);
    const figures = {
      error: pairs.reduce((sum, [given, real]) => sum + Math.abs(given - real), 0) / pairs.length,
      alarmed: pairs.filter(([given, real]) => given <= 0.5 && real > 0.8).length,
    };
    console.log(mechanism, figures);
    return figures;
  }

  test.each(["da", "ttc"])("%s is close to the truth, and alarms few", async (mechanism) => {
    const { error, alarmed } = await errorWith(mechanism);
    expect(error).toBeLessThanOrEqual(0.06);
    expect(alarmed).toBeLessThanOrEqual(30);
  });

  test("it is further off when half of the schools were twice as popular last year", async () => {
    const { error } = await errorWith("da", ({ ranking }) => (seededRandom(String(ranking[0]))() < 0.5 ? 2 : 1));
    expect(error).toBeLessThanOrEqual(0.12);
  });
});
