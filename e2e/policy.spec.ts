import { claimSibling } from "@/lib/server/applications/siblings";
import { child, guardian, school, seedRound } from "@/test/support/rounds";
import { expect, expectAccessible, test } from "./support/fixtures";
import { closeByClicking, download, goTo, openByClicking, press, runByClicking } from "./support/office";

const sibling = (id) => ({ siblingSchools: [id] });
const near = (id) => ({ walkZoneSchools: [id] });

// Tiers settle every seat, so the result holds for any lottery. Each rule changes who gets one school.
const EXPECTED = [
  [child("capFirst", ["Cap", "Big"], { type: "a", ...sibling("Cap"), ...near("Cap") }), "Cap"],
  [child("capOver", ["Cap", "Big"], { type: "a", ...sibling("Cap") }), "Big"],
  [child("capOther", ["Cap", "Big"], { type: "b" }), "Cap"],
  [child("openSeat", ["Res", "Big"], { ...sibling("Res"), ...near("Res") }), "Res"],
  [child("outside", ["Res", "Big"], sibling("Res")), "Big"],
  [child("reserved", ["Res", "Big"], { facts: ["low_income"] }), "Res"],
  [child("stays", ["Sib"], { currentSchool: "Own" }), "Own"],
  [child("hopes", ["Own", "Big"], { ...sibling("Own"), ...near("Own") }), "Big"],
  [child("claims", ["Sib", "Big"]), "Sib"],
  [child("walks", ["Sib", "Big"], near("Sib")), "Big"],
];

test("quotas, a reserve, a guarantee and a settled claim give the placements worked out beforehand", async ({
  pageAs,
}) => {
  const { roundId, ids } = await seedRound({
    state: "draft",
    schools: [
      school("Cap", 2, { quotas: [["a", 1]] }),
      school("Res", 2),
      school("Own", 1),
      school("Sib", 1),
      school("Big", 9),
    ],
    children: EXPECTED.map(([applicant]) => applicant),
  });
  const page = await pageAs("director@example.org", { role: "admin" });
  await page.goto(`/admin/rounds/${roundId}/dates`);
  await expectAccessible(page, "dates-draft");
  await goTo(page, "Policy");
  await page.getByLabel("Guarantee a seat at the child’s current school").check();
  await press(page, "Add a fact");
  await page.getByLabel("Column name").fill("low_income");
  await page.getByLabel("Wording for families").fill("Low income");
  await page.getByRole("radio", { name: /^Reserves/ }).check();
  await press(page, "Add a reserve");
  await page.getByLabel("Who it is for").selectOption("Low income");
  await page.getByLabel("Percent of seats").fill("50");
  await press(page, "Save the policy");
  await expect(page.getByText("School Cap has quotas in grade K")).toBeVisible();
  await page.getByRole("group", { name: "Reserve 1" }).getByLabel("Where it counts").selectOption("Res School");
  await press(page, "Save the policy");
  await expect(page.getByText("Saved.")).toBeVisible();
  await openByClicking(page);

  const brother = { firstName: "Luis", lastName: "Invented", birthDate: "2017-01-02", schoolId: "Sib" };
  await claimSibling(await guardian("claims@example.org"), ids.claims, brother);
  await closeByClicking(page);
  await goTo(page, "Queues");
  await page.getByLabel("Confirm: the sibling").check();
  await press(page, "Settle the claim");
  await expect(page.getByText("Nothing is waiting here")).toBeVisible();
  await runByClicking(page);

  await expect(page.getByRole("listitem").filter({ hasText: "Guaranteed, not ranked" })).toContainText("1 (10%)");
  const rows = (await download(page, "Download the placements")).text.trimEnd().split("\n").slice(1);
  expect(rows.map((row) => row.split(",").slice(0, 3))).toEqual(
    EXPECTED.map(([{ studentId }, schoolId]) => [studentId, "K", schoolId]),
  );
});
