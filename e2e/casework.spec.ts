import { db } from "@/db/client";
import { users } from "@/db/schema";
import { placeHome, saveAddress } from "@/lib/server/applications/home";
import { requestReview } from "@/lib/server/applications/reviews";
import { claimSibling } from "@/lib/server/applications/siblings";
import { addChild } from "@/lib/server/applications/start-application";
import { asGuardian } from "@/lib/server/applications/with-child";
import { north } from "@/test/support/district";
import { child, guardian, school, seedRound } from "@/test/support/rounds";
import { expect, inspect, test } from "./support/fixtures";
import { withProvider } from "./support/provider";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const follow = (page, name) => page.getByRole("link", { name }).first().click();

test("staff settle the queues, enter a paper application and give the family a letter", async ({ pageAs }) => {
  const { roundId, ids } = await seedRound({
    schools: [school("Ash", 2, { location: north(0) }), school("Birch", 2, { location: north(5) })],
    children: [child("Ana", ["Ash", "Birch"], { lastName: "Muñoz", birthDate: "2021-04-05" })],
  });
  const parent = await guardian("ana@example.org");
  await claimSibling(parent, ids.Ana, {
    firstName: "Luis",
    lastName: "Muñoz",
    birthDate: "2017-01-02",
    schoolId: "Ash",
  });
  await saveAddress(parent, ids.Ana, { address: "9 New Lane" });
  await placeHome(asGuardian(parent, ids.Ana), north(0.5));
  await requestReview(parent, ids.Ana, "Birch", { message: "We live <b>close</b>." });
  const again = { firstName: "ANA", lastName: "Munoz", birthDate: "2021-04-05", grade: "K", claimedSchool: "" };
  await addChild(await guardian("father@example.org"), roundId, again);

  const page = await pageAs("clerk@example.org", { role: "staff" });
  const emptied = () => expect(page.getByText("Nothing is waiting here")).toBeVisible();
  await page.goto(`/admin/rounds/${roundId}/queues`);
  await inspect(page, "queue-siblings");
  await page.getByLabel("Confirm: the sibling").check();
  await press(page, "Settle the claim");
  await emptied();
  await follow(page, "Addresses (1)");
  await expect(page.getByText("9 New Lane")).toBeVisible();
  await inspect(page, "queue-addresses");
  await follow(page, "Open the map");
  await expect(page.locator(".leaflet-container")).toBeVisible();
  await inspect(page, "place-home");
  await press(page, "Confirm the family’s own pin");
  await emptied();
  await follow(page, "Review requests (1)");
  await expect(page.getByText("We live <b>close</b>.")).toBeVisible();
  await inspect(page, "queue-reviews");
  await page.getByLabel("Answer for the family").fill("Birch is 4.5 miles away.");
  await press(page, "Save the answer");
  await emptied();
  await follow(page, "Likely duplicates (1)");
  await page.getByText(/^Withdraw F/).click();
  await inspect(page, "queue-duplicates");
  await page.locator("details[open]").getByLabel("Reason").fill("Both parents applied");
  await page.locator("details[open]").getByRole("button", { name: "Withdraw" }).click();
  await emptied();

  await follow(page, "Applicants");
  await page.getByLabel("Name, id").fill("munoz lane");
  await press(page, "Search");
  await expect(page.getByText("Found: 1")).toBeVisible();
  await inspect(page, "applicants");
  await follow(page, "Ana Muñoz");
  await expect(page.getByRole("listitem").filter({ hasText: "Ash School" })).toContainText("Sibling and Walk zone");
  await page.getByText("Override a priority").click();
  await page.getByLabel("School", { exact: true }).selectOption("Birch");
  await page.getByLabel("Priority", { exact: true }).selectOption("walk_zone");
  await page.getByLabel("Give this priority").check();
  await page.locator("details[open]").getByLabel("Reason").fill("Footbridge");
  await press(page, "Save the override");
  await expect(page.getByRole("listitem").filter({ hasText: "Birch School" })).toContainText("Walk zone");
  await inspect(page, "applicant");

  await follow(page, "All applicants");
  await follow(page, "Enter a paper application");
  await page.getByLabel("First name").fill("Omar");
  await page.getByLabel("Last name").fill("Haddad");
  await page.getByLabel("Birth date").fill("2021-06-07");
  await page.getByLabel("Grade applied for").selectOption("K");
  await page.getByLabel("Choice 1").selectOption("Birch");
  await page.getByLabel("Choice 2").selectOption("Birch");
  await press(page, "Enter the application");
  await expect(page.getByText("Birch School is on the list twice")).toBeVisible();
  await inspect(page, "paper");
  await page.getByLabel("Choice 2").selectOption("Ash");
  await press(page, "Enter the application");
  await follow(page, "Correct the application");
  await page.getByLabel("Choice 1").selectOption("");
  await page.getByLabel("Lives in the district").check();
  await page.getByLabel("Reason").fill("Misread the form");
  await inspect(page, "correct");
  await press(page, "Save the correction");
  await expect(page.locator("section", { hasText: "List and tiers" }).getByRole("link")).toHaveText(["Ash School"]);

  await follow(page, "Print a letter");
  await page.getByLabel("The family’s language").selectOption("ar");
  await press(page, "Make the letter");
  const code = await page.locator("article[dir=rtl] code").last().innerText();
  await inspect(page, "letter");
  const family = await pageAs("haddad@example.org");
  await family.goto("/family/letter");
  await family.getByLabel("Code").fill(code);
  await press(family, "Find my child");
  await expect(family.getByRole("heading", { level: 1 })).toContainText("Omar");
  for (const path of ["applicants", `applicants/${ids.Ana}`, "queues", "schools/school?id=Ash"])
    expect((await family.goto(`/admin/rounds/${roundId}/${path}`)).status()).toBe(404);
});

withProvider(
  "an admin sets up schools, the district and staff, who sign in through its provider",
  async ({ pageAs, page: visitor, provider }) => {
    const { roundId } = await seedRound({ schools: [school("Ash", 2)], children: [child("Ana", ["Ash"])] });
    const page = await pageAs("director@example.org", { role: "admin" });
    await page.goto(`/admin/rounds/${roundId}/schools`);
    await inspect(page, "schools");
    await follow(page, "Add a school");
    await page.getByLabel("School id").fill("7/B");
    await page.getByLabel("Name", { exact: true }).fill("Birch");
    await page.getByLabel("Reason").fill("Opens in the fall");
    await inspect(page, "school-new");
    await press(page, "Add the school");
    await page.getByText("Add a grade").click();
    for (const [label, value] of Object.entries({
      Grade: "Kindergarten",
      Seats: "24",
      Quotas: "Low=10",
      Reason: "Board vote",
    }))
      await page.locator("details[open]").getByLabel(label).fill(value);
    await press(page, "See who is affected");
    await press(page, "Add the grade");
    await expect(page.getByRole("row", { name: "Grade K low: 10 24" })).toBeVisible();
    await page.goto(`/admin/rounds/${roundId}/schools/school?id=Ash`);
    await expect(page.getByRole("row", { name: "Ana Invented 4" })).toBeVisible();
    await inspect(page, "school");

    await page.goto("/admin/district");
    await page.getByLabel("District name").fill("Elm City Schools");
    await page.getByLabel("Colour").fill("#ffcc00");
    await press(page, "Save");
    await expect(page.getByRole("link", { name: /too light/ })).toBeVisible();
    await page.getByLabel("Colour").fill("#1d4ed8");
    await press(page, "Save");
    await expect(page.getByRole("banner")).toContainText("Elm City Schools");
    await inspect(page, "district");

    await page.goto("/admin/staff");
    await press(page, "Remove director@example.org");
    await expect(page.getByText("is the only admin")).toBeVisible();
    await page.getByLabel("Email", { exact: true }).fill("Clerk@example.org");
    await press(page, "Give the role");
    await expect(page.getByRole("button", { name: "Remove clerk@example.org" })).toBeVisible();
    await inspect(page, "staff");

    async function signIn(email, verified) {
      provider.service.once("beforeUserinfo", ({ body }) => Object.assign(body, { email, email_verified: verified }));
      await visitor.context().clearCookies();
      await visitor.goto("/sign-in");
      await press(visitor, "Staff: sign in with your district account");
    }
    await signIn("clerk@example.org", false);
    await expect(visitor.getByText("did not confirm your email")).toBeVisible();
    expect(await db().$count(users)).toBe(1);
    await signIn("teacher@example.org", true);
    await expect(visitor).toHaveURL(/\/family$/);
    expect((await visitor.goto("/admin")).status()).toBe(404);
    await signIn("CLERK@example.org", true);
    await expect(visitor.getByRole("heading", { name: "Rounds" })).toBeVisible();
  },
);
