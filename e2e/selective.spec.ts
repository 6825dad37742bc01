import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { getRound } from "@/lib/server/rounds/round";
import { ADMIN, advance, child, school, seedRound } from "@/test/support/rounds";
import { expect, inspect, test } from "./support/fixtures";
import { expectReady, follow, press } from "./support/office";

test("a school scores its applicants without seeing their order, and each family is told what decided", async ({
  pageAs,
}) => {
  const { roundId, ids } = await seedRound({
    schools: [school("Arts", 1, { scored: true }), school("Local", 5)],
    children: ["Ana", "Ben", "Cam"].map((name) => child(name, ["Arts", "Local"])),
  });
  await grantRole(COMMAND_LINE, "head@example.org", "school", "Arts");
  const head = await pageAs("head@example.org");
  await head.goto("/school");
  await follow(head, "Scores of the audition or exam");
  await expectReady(head);
  await head.getByLabel("Student ID").fill("Ana");
  await head.getByLabel("Score", { exact: true }).fill("91.5");
  await press(head, "Save the score");
  await expect(head.getByRole("row", { name: /Ana/ })).toContainText("91.5");
  await head.getByText("Or import a file").click();
  const buffer = Buffer.from("student_id,school_id,score\nBen,Arts,60\n");
  await head.locator("input[type=file]").setInputFiles({ name: "scores.csv", mimeType: "text/csv", buffer });
  await press(head, "Import the scores");
  await expect(head.getByRole("row", { name: /Ben/ })).toContainText("60");
  await expect(head.locator("main")).not.toContainText(/Local|choice/i);
  await inspect(head, "school-scores");

  await advance(roundId, "published");
  for (const [name, reason] of [
    ["Ben", /with a higher score.*score 60/],
    ["Cam", /not eligible.*score/],
  ]) {
    const page = await pageAs(`${name.toLowerCase()}@example.org`);
    await page.goto(`/family/${ids[name]}/result`);
    await expect(page.getByRole("listitem").filter({ hasText: "Arts" }).first()).toContainText(reason);
    await expect(page.locator("main")).not.toContainText("91.5");
    await inspect(page, `result-scored-${name}`);
  }
});

test("an admin writes a question into the policy", async ({ pageAs }) => {
  const { roundId } = await seedRound({ schools: [school("Local", 5)], children: [], state: "draft" });
  await grantRole(ADMIN, "director@example.org", "admin");
  const page = await pageAs("director@example.org");
  await page.goto(`/admin/rounds/${roundId}/policy`);
  await expectReady(page);
  await press(page, "Add a question");
  await page.getByLabel("Wording", { exact: true }).fill("Do you need a bus?");
  await inspect(page, "policy-question");
  await page.locator("main button[type=submit]").first().click();
  await expect
    .poll(async () => (await getRound(roundId)).policy.questions)
    .toMatchObject([{ text: { en: "Do you need a bus?" }, kind: "yes_no" }]);
});
