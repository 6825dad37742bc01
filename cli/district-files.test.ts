import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { casePath, samplePath, schoolsFrom } from "@/test/support/files";
import { fairseat, temporaryFile, temporaryFolder } from "@/test/support/cli";

const fileOf = (folder, stem) => {
  const name = readdirSync(casePath("files", folder)).find((each) => each.startsWith(`${stem}.`));
  return name && casePath("files", folder, name);
};

function assign(folder, role, stem, ...more) {
  const files = ["schools", "applications", "policy", "zones"].flatMap((option) => {
    const file = fileOf(folder, option === role ? stem : option);
    return file ? [`--${option}`, file] : [];
  });
  return fairseat("assign", "--seed", "demo", ...files, ...more);
}

test.each([
  ["zone-by-grade", "zones", /no attendance area/],
  ["zone-kind-assumed", "zones", /no attendance area/, "--zone-kind", "attendance_area"],
  ["zone-format", "zones", /read as attendance areas, since the policy/],
  ["zone-id-property", "zones", /property "school" was read/],
  ["zone-pins", "zones", /row 2: A point was skipped/],
  ["column-per-school", "applications", /3 columns that are headed by a school/],
  ["ranks-taken-for-ids", "applications", /3 columns that are headed by a school/],
  ["odd-choice-header", "applications", /read as choice_3/],
  ["odd-optional-cell", "schools", /row 2, column previous_applicants/],
  ["wide-directory", "schools", /read as a program/],
])("%s gives its clean twin's result", (folder, role, warning, ...more) => {
  const [saved, clean] = [assign(folder, role, "as-saved", ...more), assign(folder, role, "clean")];
  expect([saved.status, saved.stdout]).toEqual([0, clean.stdout]);
  expect(saved.stderr).toMatch(warning);
});

test("zones of no kind leave a guarantee without areas, and that is said", () => {
  expect(assign("zone-kind-assumed", "zones", "as-saved").stderr).toContain(
    "guarantees attendance areas, and there are none",
  );
});

test.each(["two-websites", "wide-directory", "odd-optional-cell"])(
  "%s gives its clean twin's schools",
  async (folder) => {
    const [saved, clean] = await Promise.all(
      ["as-saved", "clean"].map((stem) => schoolsFrom(readFileSync(fileOf(folder, stem)))),
    );
    expect(saved.schools).toEqual(clean.schools);
    expect(saved.warnings.length).toBeGreaterThan(clean.warnings.length);
  },
);

test("thousands of warnings of one kind do not hide the one of another", () => {
  const far = Array.from({ length: 10_500 }, (_, child) => `far${child},K,35,-90,007`);
  const applications = temporaryFile(
    "a.csv",
    ["student_id,grade,latitude,longitude,choice_1", ...far, "lone,K,41.5,-72.7,"].join("\n"),
  );
  const list = path.join(temporaryFolder(), "warnings.csv");
  const { stderr } = fairseat(
    "assign",
    "--seed",
    "s",
    "--schools",
    samplePath("schools.csv"),
    "--applications",
    applications,
    "--warnings",
    list,
  );
  expect(stderr.split("\n").length).toBeLessThan(10);
  expect(stderr).toContain("row 10502, student lone: No school is ranked");
  expect(stderr).toMatch(/10,500 like these:\n.*row 2, column latitude, student far0: /);
  expect(readFileSync(list, "utf8").trim().split("\n")).toHaveLength(10_502);
});
