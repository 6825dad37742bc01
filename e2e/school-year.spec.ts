import { north } from "@/test/support/district";
import { advance, child, school, seedRound } from "@/test/support/rounds";
import { liveSeats } from "@/test/support/seats";
import {
  addHomeToDistrict,
  childIdOf,
  HOME,
  noSibling,
  rankSchools,
  rows,
  storedChild,
  submitList,
} from "./support/family";
import { expect, expectAccessible, inspect, PHONE, test } from "./support/fixtures";
import { mailText } from "./support/mail";
import { download, expectReady, follow, press } from "./support/office";

const schoolsFor = (grade) => [
  school("Oak", 1, { grade, location: north(0.5) }),
  school("Pine", 1, { grade, location: north(3) }),
];

/** Ana walks to Oak and gets its one seat, Cam waits for it, and Pine's seat stays free. */
async function publishFirstRound() {
  await addHomeToDistrict();
  return seedRound({
    name: "Main round",
    state: "published",
    schools: schoolsFor("K"),
    children: [
      child("Ana", ["Oak"], { birthDate: "2021-02-03", address: HOME.address, home: north(0) }),
      child("Cam", ["Oak"]),
    ],
  });
}

/** From "My children" to the ranking page, typing nothing. Returns the new application's id. */
async function applyAgain(page, round, grade, currentSchool) {
  await follow(page, `Apply for ${round}`);
  await expect(page.getByRole("heading", { name: "Is this still right for Ana?" })).toBeVisible();
  await expect(page.getByLabel("Date of birth")).toHaveValue("2021-02-03");
  await expect(page.getByLabel("Grade")).toHaveValue(grade);
  if (currentSchool) await expect(page.getByLabel("School your child goes to now")).toHaveValue(currentSchool);
  await expectAccessible(page, `known-child-${grade}`);
  await expect(page.getByLabel("Home address")).toHaveValue(HOME.address);
  await noSibling(page).check();
  await press(page, "Save and continue");
  await expect(page).toHaveURL(/\/rank$/);
  return childIdOf(page);
}

test("a child with a seat gets another in a second round, and the next child is offered her old one", async ({
  pageAs,
  smtp,
}) => {
  const { yearId, ids } = await publishFirstRound();
  const second = await seedRound({ name: "Second round", yearId, schools: schoolsFor("K") });
  const ana = await pageAs("ana@example.org", PHONE);
  await ana.goto("/family");
  await expectAccessible(ana, "second-children");
  ids["Ana again"] = await applyAgain(ana, "Second round", "K");
  await expect(ana.getByText("Ana keeps the seat at Oak School unless you accept another.")).toBeVisible();
  await expect(ana.getByRole("button", { name: "Start from" })).toHaveText(["Start from your list for Main round"]);
  await rankSchools(ana, ["Pine"]);
  await expectAccessible(ana, "second-rank");
  await submitList(ana);

  await advance(second.roundId, "published");
  expect(await liveSeats(ids)).toEqual(["Ana again offered Pine", "Ana held Oak"]);
  await ana.goto("/family");
  await expectAccessible(ana, "second-children-offer");
  await follow(ana, "Answer the offer");
  await expect(ana.getByText("If you accept, you give up the seat at Oak School.")).toBeVisible();
  await expectAccessible(ana, "second-offer");
  await press(ana, "Accept Pine School");
  await expect(ana.getByText("You accepted the seat at Pine School.")).toBeVisible();
  await expect(ana.getByRole("heading", { name: "Ana has a seat at Pine School" })).toBeVisible();

  await mailText(smtp, "cam@example.org", "You have an offer");
  const cam = await pageAs("cam@example.org", PHONE);
  await cam.goto("/family");
  await follow(cam, "Answer the offer");
  await expect(cam.getByRole("heading", { name: "You are offered a seat at Oak School" })).toBeVisible();
  expect(await liveSeats(ids)).toEqual(["Ana again held Pine", "Cam offered Oak"]);

  const admin = await pageAs("admin@example.org", { role: "admin" });
  await admin.goto("/admin");
  await inspect(admin, "rounds-of-year");
  await admin.goto(`/admin/years/${yearId}`);
  await expect(admin.getByRole("row", { name: /Oak School/ })).toHaveText(/K\s*1\s*0\s*1\s*0\s*0$/);
  await expect(admin.getByRole("row", { name: /Pine School/ })).toHaveText(/K\s*1\s*1\s*0\s*0\s*0$/);
  await inspect(admin, "year");
});

test("a January arrival answers the same questions as everyone, and is placed behind those who wait", async ({
  pageAs,
  smtp,
}) => {
  const { ids } = await publishFirstRound();
  const page = await pageAs("lou@example.org", PHONE);
  await page.goto("/family");
  await expect(page.getByText("You can still apply.")).toBeVisible();
  await expectAccessible(page, "late-children-none");
  await follow(page, "Apply late: Main round");
  await expectReady(page);
  await page.getByLabel("First name").fill("Lou");
  await page.getByLabel("Last name").fill("Late");
  await page.getByLabel("Date of birth").fill("2021-01-09");
  await expectAccessible(page, "late-add");
  await page.getByLabel("Home address").fill("12 elm stre");
  await press(page, HOME.address);
  await noSibling(page).check();
  await press(page, "Save and continue");
  await expect(page.getByText("Put schools in the order you want them")).toBeVisible();
  ids.Lou = childIdOf(page);
  await rankSchools(page, ["Oak", "Pine"]);
  await expect(rows(page).first()).toContainText("Walk zone");
  await expectAccessible(page, "late-rank");
  await press(page, "Check and submit");
  await expect(page.getByText("You can change your list later.")).toBeVisible();
  await expectAccessible(page, "late-check");
  expect(await liveSeats(ids)).toEqual(["Ana held Oak"]);
  await press(page, "Submit this list");

  await expect(page.getByRole("heading", { name: "You are offered a seat at Pine School" })).toBeVisible();
  await expect(page.getByRole("listitem").filter({ hasText: "Oak School" })).toContainText("Number 2 in line");
  await expectAccessible(page, "late-waiting");
  await mailText(smtp, "lou@example.org", "You have an offer");
  await press(page, "Accept Pine School");
  await expect(page.getByText("You keep the seat at Pine School while you wait.")).toBeVisible();
  await follow(page, "Result for Lou");
  await expect(page.getByRole("heading", { name: "Lou has a seat at Pine School" })).toBeVisible();
  await expectAccessible(page, "late-result");
  expect(await liveSeats(ids)).toEqual(["Ana held Oak", "Lou held Pine"]);
});

test("a school's own user marks a no-show, whose seat the office then releases", async ({ pageAs, smtp }) => {
  const { roundId, ids } = await publishFirstRound();
  const admin = await pageAs("admin@example.org", { role: "admin" });
  await admin.goto("/admin/staff");
  await expect(admin.getByRole("button", { name: "Give the role" })).toBeEnabled();
  await admin.getByLabel("Email", { exact: true }).fill("principal@example.org");
  await admin.getByLabel("A school’s own staff").check();
  await admin.getByLabel("School", { exact: true }).selectOption("Oak");
  await press(admin, "Give the role");
  await expect(admin.getByRole("button", { name: "Remove principal@example.org" })).toBeVisible();

  const page = await pageAs("principal@example.org");
  await page.goto("/start");
  await expect(page.getByRole("heading", { name: "Oak School", level: 1 })).toBeVisible();
  const ana = page.getByRole("listitem").filter({ hasText: "ana@example.org" });
  await expect(page.getByRole("row", { name: "1 Cam Invented" })).toBeVisible();
  expect(await page.content()).not.toContain("Pine School");
  await inspect(page, "my-school");
  expect((await download(page, "All grades, with contacts as CSV")).text).toContain("ana@example.org");
  await ana.getByRole("button", { name: "No-show" }).click();
  await expect(ana.getByRole("button", { name: "Undo" })).toBeVisible();
  await expect(ana).toContainText("No-show");
  expect(await liveSeats(ids)).toEqual(["Ana held Oak"]);

  await admin.goto(`/admin/rounds/${roundId}/seats`);
  await expect(admin.getByText("No-shows: 1")).toBeVisible();
  await follow(admin, "Ana Invented");
  await admin.getByText("Release her seat").click();
  await expect(admin.getByRole("button", { name: "Release the seat" })).toBeEnabled();
  await admin.locator("details[open]").getByLabel("Reason").fill("Moved away.");
  await inspect(admin, "no-show");
  await press(admin, "Release the seat");
  await mailText(smtp, "ana@example.org", "A change to your seat");
  expect(await liveSeats(ids)).toEqual(["Cam offered Oak"]);
  await page.reload();
  await expect(page.getByRole("listitem").filter({ hasText: "cam@example.org" })).toContainText("Offered");
  await expect(ana).toHaveCount(0);

  await page.getByText("Edit the school’s public profile").click();
  await expect(page.getByRole("button", { name: "Save the profile" })).toBeEnabled();
  await page.getByLabel("Description", { exact: true }).fill("We keep bees.");
  await press(page, "Save the profile");
  await expect(page.getByText("Saved. Families see it now.")).toBeVisible();
  await page.goto(`/schools/${roundId}/Oak`);
  await expect(page.getByText("We keep bees.")).toBeVisible();
});

test("a year is closed, the family returns for the next, and erasing the old year keeps her record", async ({
  pageAs,
  smtp,
}) => {
  const { yearId, ids } = await publishFirstRound();
  const admin = await pageAs("admin@example.org", { role: "admin" });
  await admin.goto(`/admin/years/${yearId}`);
  await press(admin, "See who is affected");
  await expect(admin.getByText("Places on waiting lists that end: 1.")).toBeVisible();
  await expect(admin.getByText("Student IDs: Cam")).toBeVisible();
  await inspect(admin, "year-closing");
  await press(admin, "Close the year");
  await expect(admin.getByText("Closed", { exact: true })).toBeVisible();
  await mailText(smtp, "cam@example.org", "Waiting lists have closed");

  const policy = { guarantees: { currentSchool: true, attendanceArea: false } };
  await seedRound({ name: "Next year", followsId: yearId, schools: schoolsFor("1"), policy });
  const page = await pageAs("ana@example.org", PHONE);
  await page.goto("/family");
  await expect(page.getByText("This school year is closed.")).toBeVisible();
  await expectAccessible(page, "returning-children");
  const id = await applyAgain(page, "Next year", "1", "Oak");
  await expect(page.getByText("Your child has a guaranteed seat at Oak School,")).toBeVisible();
  await rankSchools(page, ["Pine"]);
  await submitList(page);
  const { childId } = await storedChild(ids.Ana);
  expect(await storedChild(id)).toMatchObject({ childId, grade: "1", homeStatus: "located" });

  await press(admin, "Erase personal details");
  await press(admin, "Yes, erase them");
  await expect(admin.getByText("This year’s personal details are erased.")).toBeVisible();
  expect(await storedChild(ids.Cam)).toMatchObject({ firstName: null, lastName: null });
  await page.goto("/family");
  await expect(page.getByRole("heading", { name: "Ana Invented" })).toHaveCount(1);
});
