import { db } from "@/db/client";
import { commitments } from "@/db/schema";
import { inventChildren, inventSchools } from "@/lib/server/demo/invented-district";
import { seedRound } from "@/test/support/rounds";
import { expect, expectAccessible, PHONE, test } from "./support/fixtures";
import {
  closeByClicking,
  drawByClicking,
  freezeByClicking,
  goTo,
  matchByClicking,
  openByClicking,
  press,
} from "./support/office";

test("two admins take a round from draft to finished, and the public can follow it", async ({
  pageAs,
  page: visitor,
}) => {
  const schools = inventSchools();
  const children = inventChildren(schools, 2030);
  const { roundId } = await seedRound({ schools, children, state: "draft", needsSecondAdmin: true });
  const page = await pageAs("director@example.org", { role: "admin" });
  const desktop = page.viewportSize();
  /** Checks the page as it stands, on a desk and on a phone. */
  async function look(name, at = page) {
    await expectAccessible(at, name);
    await at.setViewportSize(PHONE.viewport);
    if (process.env.SCREENSHOTS)
      await at.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-360.png`, fullPage: true });
    expect.soft(await at.evaluate(() => document.documentElement.scrollWidth), name).toBeLessThanOrEqual(360);
    await at.setViewportSize(desktop);
  }

  await page.goto("/admin/rounds/new");
  await press(page, "Create the round");
  await expect(page.getByRole("link", { name: "Enter a date and a time for the deadline." })).toBeVisible();
  await expect(page.getByRole("group", { name: "School year" }).getByRole("radio", { checked: false })).toHaveCount(2);
  await look("new-round");
  await page.goto("/admin");
  await look("rounds");
  await page.getByRole("link", { name: "Test round" }).click();
  await goTo(page, "Policy");
  await page.getByLabel("Walk radius").fill("1.5");
  await expect(page.getByLabel("What families will read")).toContainText("within 1.5 miles");
  await page.getByRole("radio", { name: /^Reserves/ }).check();
  await press(page, "Add a reserve");
  await page.getByLabel("Who it is for").selectOption("Walk zone");
  await page.getByLabel("Percent of seats").fill("25");
  await press(page, "Save the policy");
  await expect(page.getByText("Saved.")).toBeVisible();
  await look("policy");
  expect((await visitor.goto(`/rounds/${roundId}`)).status()).toBe(404);

  await openByClicking(page);
  await look("overview");
  await goTo(page, "Rehearsal");
  await press(page, "Run a rehearsal");
  await expect(page.getByRole("heading", { name: "Your rule against the others" })).toBeVisible();
  await look("rehearsal");

  await goTo(page, "Dates");
  await page.getByLabel("New deadline").fill("2090-06-01T23:59");
  await press(page, "Extend the deadline");
  await expect(page.getByLabel("Reason")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("Reason").fill("The guide was mailed late");
  await press(page, "Extend the deadline");
  await expect(page.getByText("Jun 1, 2090, 11:59 PM EDT")).toBeVisible();

  await closeByClicking(page);
  await goTo(page, "Dates");
  await look("dates");
  await page.getByLabel("Reason").fill("A storm cut the power");
  await page.getByLabel("New deadline").fill("2090-07-01T23:59");
  await press(page, "Reopen the round");
  await expect(page.getByText("Jul 1, 2090, 11:59 PM EDT")).toBeVisible();
  await closeByClicking(page);
  await freezeByClicking(page);

  const [{ secret, commitment }] = await db().select().from(commitments);
  for (const path of [`/admin/rounds/${roundId}/lottery`, `/rounds/${roundId}`, "/admin/audit"]) {
    const html = await (await page.request.get(path)).text();
    expect([html.includes(commitment), html.includes(secret)], path).toEqual([true, false]);
  }
  await goTo(page, "Lottery");
  await page.getByLabel("Public value").fill("1 2 3");
  await page.getByLabel("Type it again").fill("1 2 4");
  await press(page, "Draw the lottery");
  await expect(page.getByRole("link", { name: /The two values differ/ })).toBeVisible();
  await look("lottery");
  const seed = await drawByClicking(page);

  await matchByClicking(page);
  await look("results");
  await page.getByRole("link", { name: /Example.*Second/ }).click();
  await expect(page.getByText("her family cannot see this yet")).toBeVisible();
  await look("preview");
  await goTo(page, "Results");
  await page.getByLabel("I have reviewed the results").check();
  await press(page, "Ask for approval");
  await expect(page.getByText("Waiting for a second admin")).toBeVisible();
  await expect(page.getByRole("button", { name: "Approve publishing" })).toHaveCount(0);

  const clerk = await pageAs("clerk@example.org", { role: "staff" });
  for (const path of ["results", "rehearsal", "downloads/placements.csv", "downloads/audit-bundle.json"]) {
    expect((await clerk.request.get(`/admin/rounds/${roundId}/${path}`)).status(), path).toBe(404);
  }
  await visitor.goto("/rounds");
  await look("public-rounds", visitor);
  await visitor.getByRole("link", { name: "Test round" }).click();
  await expect(visitor.getByText(seed)).toBeVisible();
  await expect(visitor.getByText("This is posted together with the results.")).toBeVisible();

  const deputy = await pageAs("deputy@example.org", { role: "admin" });
  await deputy.goto(`/admin/rounds/${roundId}/results`);
  await press(deputy, "Approve publishing");
  await press(deputy, "Yes, approve");
  await expect(deputy.getByText("The results are published")).toBeVisible();
  await visitor.reload();
  await expect(visitor.getByText("Every school sets aside 25% of its seats for: Walk zone.")).toBeVisible();
  await expect(visitor.getByRole("table", { name: "Last seats by school" })).toContainText("lottery number");
  await look("public-round", visitor);

  await goTo(page, "Overview");
  await page.getByRole("link", { name: "Close the school year" }).click();
  await press(page, "See who is affected");
  await expect(page.getByText("Nothing has changed yet")).toBeVisible();
  await look("year-large");
  await press(page, "Close the year");
  await expect(page.getByText("Closed", { exact: true })).toBeVisible();
  await page.getByRole("link", { name: "Test round" }).click();
  await expect(page.getByRole("heading", { name: "This round is finished" })).toBeVisible();
  await page.goto("/admin/audit");
  await look("audit");
  await page.getByRole("searchbox").fill("storm");
  await press(page, "Search");
  await expect(page.getByLabel("Entries").getByRole("listitem")).toHaveText([
    /Round reopened by director@example.org/,
    /Round amended by director@example.org/,
  ]);
});
