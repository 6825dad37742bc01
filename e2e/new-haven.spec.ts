import { readFileSync, writeFileSync } from "node:fs";
import { fairseat } from "@/test/support/cli";
import { districtFile, hasDistrictData } from "@/test/support/district-data";
import { expect, test } from "./support/fixtures";
import { importFile } from "./support/imports";
import { closeByClicking, createByClicking, download, goTo, openByClicking, runByClicking } from "./support/office";

test.skip(!hasDistrictData, "New Haven's files are not here.");

test("New Haven's round, run in the portal, gives what assign prints for its seed", async ({ pageAs }) => {
  const [schools, applications] = ["schools.csv", "applications.csv"].map((name) =>
    districtFile("new-haven-2024", name),
  );
  const page = await pageAs("director@example.org", { role: "admin" });
  await createByClicking(page, "New Haven", "Top trading cycles");
  await importFile(page, "Schools", schools);
  await importFile(page, "Applications", applications);
  await openByClicking(page);
  await closeByClicking(page);
  const seed = await runByClicking(page);
  const placements = await download(page, "Download the placements");
  const bundle = await download(page, "Download the audit bundle");
  await goTo(page, "Policy");
  const policy = await download(page, "Download the saved policy");
  // Only the portal's own list has the private codes that the tickets come from.
  await goTo(page, "Applicants");
  const listed = (await download(page, "Download all")).text.trimEnd().split("\n");
  const codes = new Map(listed.map((line) => [line.split(",")[0], line.split(",").at(-1)]));
  const coded = test.info().outputPath("applications.csv");
  const lines = readFileSync(applications, "utf8").trimEnd().split(/\r?\n/);
  writeFileSync(coded, lines.map((line) => `${line},${codes.get(line.split(",")[0])}`).join("\n"));

  const files = ["--schools", schools, "--applications", coded, "--policy", policy.path];
  expect(placements.text.trimEnd().split("\n")).toHaveLength(1 + 5354);
  expect(placements.text).toBe(fairseat("assign", ...files, "--seed", seed).stdout);
  expect(fairseat("verify", bundle.path)).toMatchObject({ status: 0, stdout: expect.stringContaining("ttc result") });
});
