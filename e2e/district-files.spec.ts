import { readFileSync } from "node:fs";
import { db } from "@/db/client";
import { oneRosterParts, zipOf } from "@/test/support/one-roster";
import { mile, RIVER_HOMES, RIVER_TOWN } from "@/test/support/plain-walks";
import { advance, child, school, seedRound } from "@/test/support/rounds";
import { expect, inspect, test } from "./support/fixtures";
import { confirmImport, freezeByClicking, importFile, uploadFile } from "./support/imports";

const DIRECTORY = `School directory, fall
School ID,School Name,Latitude,Longitude,K seats,Grade 6 seats,Website
007,Alder Creek School,41.5012,-72.7021,1,1,alder.example.org or example.org/alder
012,Birch Hill Elementary,41.5304,-72.6713,2,N/A,N/A
C2,Cedar Academy Español,41.4798,-72.6605,1,1,
Total,,,,4,2,`;

const FORM = `Respondent ID,Student ID,Child's first name,Child's last name,Grade applying for,Latitude,Longitude,Rank the schools,,
,Open-Ended Response,Open-Ended Response,Open-Ended Response,Response,,,Alder Creek School,Birch Hill Elementary,Cedar Academy Español
1,0101,Ana,Peña,Kindergarten,41.47,-72.75,2,,1
2,0102,Eli,Ray,Kindergarten,41.51,-72.71,1,2,
3,0103,Fay,Sol,6th,41.49,-72.67,2,N/A,1
4,0104,Gus,Tam,Kindergarten,41.47,-72.68,,,1`;

test("a round is set up from a wide directory, a form's export, a shapefile and a OneRoster zip", async ({
  pageAs,
}) => {
  const policy = { guarantees: { currentSchool: false, attendanceArea: true } };
  const { roundId } = await seedRound({ schools: [], state: "draft", policy });
  const page = await pageAs("director@example.org", { role: "admin" });
  await page.goto(`/admin/rounds/${roundId}`);

  await uploadFile(page, "Schools", { name: "directory.csv", text: DIRECTORY });
  await expect(page.getByText("New schools 3")).toBeVisible();
  await expect(page.getByText("left out, as a row of totals")).toBeVisible();
  await confirmImport(page);

  await uploadFile(page, "Applications", { name: "survey.csv", text: FORM });
  await expect(page.getByText("New applications 4")).toBeVisible();
  await inspect(page, "import-form-export");
  await confirmImport(page);

  await uploadFile(page, "Zones", "test/cases/maps/state-plane.shp.zip");
  await expect(page.getByText("Homes in no attendance area 1")).toBeVisible();
  await expect(page.getByText("Homes in two or more attendance areas 1")).toBeVisible();
  await expect(page.locator(".leaflet-container canvas")).toBeVisible();
  await inspect(page, "import-zones");
  await confirmImport(page);

  await uploadFile(page, "Roster", { name: "oneroster.zip", text: zipOf(oneRosterParts("1.2")) });
  await expect(page.getByText("guardians on the roster can now sign in 1")).toBeVisible();
  await confirmImport(page);

  await page.goto(`/admin/rounds/${roundId}/imports`);
  await page.getByText("More kinds of file").click();
  await inspect(page, "imports-more");
  const old = "student_id,lottery_number,assigned_school\n0101,1,C2\n0102,2,007\n0103,1,C2\n0104,3,";
  await page
    .getByLabel("Old lottery file")
    .setInputFiles({ name: "old.csv", mimeType: "text/csv", buffer: Buffer.from(old) });
  await page.getByRole("button", { name: "Upload old lottery" }).click();
  await expect(page.getByText("Another result than before 3")).toBeVisible();
  await expect(page.getByRole("button", { name: "Import this file" })).toHaveCount(0);
  await inspect(page, "replay");
  const [list] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download the whole list" }).click(),
  ]);
  expect(readFileSync(await list.path(), "utf8")).toMatch(/placed only here.*,0104/);

  await advance(roundId, "closed");
  await page.reload();
  await freezeByClicking(page);
  await advance(roundId, "published");
  const seats = await db().execute(
    `select student_id || ' ' || school_id as seat from seats join applications using (child_id) where applications.round_id = ${roundId} order by 1`,
  );
  expect(seats.map(({ seat }) => seat)).toEqual(["0101 007", "0102 012", "0103 C2", "0104 C2"]);

  await page.goto(`/admin/rounds/${roundId}/seats`);
  await expect(page.getByText("Cedar Academy Español: C2 is no integer")).toBeVisible();
  await page.getByText("Map schools and grades").click();
  await inspect(page, "ed-fi-codes");
  for (const [id, code] of [
    ["007", "7"],
    ["012", "12"],
    ["C2", "302"],
  ])
    await page.getByLabel(`(${id})`).fill(code);
  await page.getByRole("button", { name: "Save the codes" }).click();
  await expect(page.getByText("An Ed-Fi server may refuse")).toHaveCount(0);

  const guardian = await pageAs("rosa@example.org");
  await guardian.goto("/family");
  await expect(guardian.getByText("Ana").first()).toBeVisible();
});

test("families see walks along streets, and staff see the homes that are off them", async ({ pageAs }) => {
  const children = Object.entries(RIVER_HOMES).map(([id, home]) => child(id, ["A"], { home }));
  const { roundId } = await seedRound({
    schools: [school("A", 9, { location: mile(0, 0) })],
    children,
    state: "draft",
  });
  const page = await pageAs("director@example.org", { role: "admin" });
  await page.goto(`/admin/rounds/${roundId}/policy`);
  await page.getByLabel("Measure walks along streets").check();
  await page.getByRole("button", { name: "Save the policy" }).click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await importFile(page, "Streets", { name: "streets.geojson", text: RIVER_TOWN });
  await advance(roundId, "open");

  await page.goto(`/admin/rounds/${roundId}/readiness`);
  await page.getByRole("listitem").filter({ hasText: "Homes off the street map" }).getByText("Show them").click();
  await inspect(page, "readiness-streets");
  await page.getByRole("link", { name: "Student lane" }).click();
  await expect(page.getByText("Her home is on a piece of street")).toBeVisible();

  for (const [id, sentence] of [
    ["lane", "staff will check its walk zones"],
    ["across", "2.22 miles from your home, along streets"],
  ]) {
    const family = await pageAs(`${id}@example.org`);
    await family.goto(`/schools/${roundId}/A?view=map`);
    await expect(family.getByText(sentence)).toBeVisible();
    await expect(family.locator(".leaflet-container canvas")).toBeVisible();
    if (id === "across") await inspect(family, "school-by-streets");
  }
});
