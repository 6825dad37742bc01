import { child, closeYearOf, school, seedRound } from "@/test/support/rounds";
import { liveSeats } from "@/test/support/seats";
import { expectOrder, storedChild } from "./support/family";
import { expect, expectAccessible, inspect, PHONE, test } from "./support/fixtures";
import { mailText } from "./support/mail";
import { expectReady, follow, goTo, openByClicking, press } from "./support/office";

const SCHOOLS = [school("Oak", 1), school("Pine", 1)];

async function openRoundAsAdmin(pageAs) {
  const children = [
    child("Ana", ["Oak", "Pine"]),
    child("Dee", ["Pine"], { guardianEmail: null, address: "4 Invented Road" }),
  ];
  const round = await seedRound({ schools: SCHOOLS, children });
  const admin = await pageAs("admin@example.org", { role: "admin" });
  await admin.goto(`/admin/rounds/${round.roundId}`);
  await goTo(admin, "Amend");
  await expectReady(admin);
  return { ...round, admin };
}

test("an admin amends an open round, and families and the public are told", async ({ pageAs, page: visitor, smtp }) => {
  const { roundId, ids, admin } = await openRoundAsAdmin(pageAs);
  await follow(admin, "The policy");
  await admin.getByLabel("Walk radius").fill("1.5");
  await admin.getByLabel("Reason").fill("The board voted for a wider walk zone.");
  await inspect(admin, "amend-policy");
  await press(admin, "See who is affected");
  await expect(admin.getByText("Children affected: 2")).toBeVisible();
  await inspect(admin, "amend-policy-preview");
  await visitor.goto(`/rounds/${roundId}`);
  await expect(visitor.getByText("within 1 mile")).toBeVisible();
  await press(admin, "Amend the policy");
  await expect(admin.getByText("The rules changed.")).toBeVisible();
  expect(await mailText(smtp, "ana@example.org", "A change to the round")).toContain("a wider walk zone");

  await admin.getByText("A school or grade will not open").click();
  await admin.getByLabel("School to close").selectOption("Oak");
  await admin.locator("details[open]").getByLabel("Reason").fill("The roof is unsafe.");
  await admin.locator("details[open]").getByRole("button", { name: "See who is affected" }).click();
  await expect(admin.getByText("Student IDs: Ana")).toBeVisible();
  await expect(admin.getByText("Oak School closes in all its grades.")).toBeVisible();
  await inspect(admin, "amend");
  await press(admin, "Close the school");
  await expect(admin.getByText("Closed, and taken off every list: Oak School")).toBeVisible();

  await visitor.reload();
  await expect(visitor.getByText("within 1.5 miles")).toBeVisible();
  await expect(visitor.locator("#changes > ol > li")).toHaveText([
    /taken off every list: Oak School.*The roof is unsafe/,
    /The rules changed.*a wider walk zone.*within 1 mile/,
  ]);
  await inspect(visitor, "amended-public");
  const family = await pageAs("ana@example.org", PHONE);
  await family.goto(`/family/${ids.Ana}/rank`);
  await expect(family.getByText("The roof is unsafe.")).toBeVisible();
  await expect(family.getByText("Closed, and taken off every list: Oak School")).toBeVisible();
  await expectOrder(family, ["Pine"]);
  await expectAccessible(family, "amended-rank");

  await admin.goto("/admin");
  await follow(admin, "Print the letters");
  await expect(admin.getByRole("article").first()).toContainText(/4 Invented Road.*a wider walk zone/s);
  await inspect(admin, "letters");
  await press(admin, "Mark these as sent");
  await press(admin, "Yes, they are sent");
  await expect(admin.getByText("No letter is waiting")).toBeVisible();
});

test("a round is cancelled, and its applications move to a new one", async ({ pageAs, smtp }) => {
  const { admin } = await openRoundAsAdmin(pageAs);
  await admin.getByText("Cancel this round").click();
  await admin.locator("details[open]").getByLabel("Reason").fill("It opened with the wrong rules.");
  await admin.locator("details[open]").getByRole("button", { name: "See who is affected" }).click();
  await expect(admin.getByText("Children affected: 2")).toBeVisible();
  await press(admin, "Cancel the round");
  await expect(admin.getByRole("heading", { name: "This round is cancelled" })).toBeVisible();
  expect(await mailText(smtp, "ana@example.org", "The round was cancelled")).toContain("the wrong rules");
  const family = await pageAs("ana@example.org", PHONE);
  await family.goto("/family");
  await follow(family, "See why");
  await expect(family.getByText("It opened with the wrong rules.")).toBeVisible();
  await expectAccessible(family, "cancelled");

  await follow(admin, "Start a new round from this one");
  await expect(admin.getByLabel("Another round of Test year")).toBeChecked();
  await expect(admin.getByLabel("Move its applications")).toBeChecked();
  await admin.getByLabel("Name", { exact: true }).fill("Fresh start");
  await admin.getByLabel("Deadline").fill("2090-03-01T23:59");
  await admin.getByLabel("Dice, or another value").check();
  await admin.getByLabel("Public source of chance").fill("Six dice at the board meeting");
  await inspect(admin, "new-round-in-year");
  await press(admin, "Create the round");
  await openByClicking(admin);
  await mailText(smtp, "ana@example.org", "Your application is in a new round");
  await family.goto("/family");
  await follow(family, "See your receipt");
  await expect(family.getByText("Fresh start")).toBeVisible();
  await expect(family.locator("main ol li")).toHaveText([/Oak School/, /Pine School/]);
});

test("after publishing a misspelt name is corrected, and the child's two records become one", async ({
  pageAs,
  smtp,
}) => {
  const born = { birthDate: "2021-02-03" };
  const { roundId, ids } = await seedRound({
    state: "published",
    schools: SCHOOLS,
    children: [
      child("Ana", ["Oak"], born),
      child("Anna", ["Pine"], { ...born, walkZoneSchools: ["Pine"] }),
      child("Cam", ["Pine"]),
    ],
  });
  const admin = await pageAs("admin@example.org", { role: "admin" });
  await admin.goto(`/admin/rounds/${roundId}/applicants/${ids.Anna}`);
  await follow(admin, "Her name, a move or a second record");
  const form = admin.locator("form", { has: admin.getByLabel("First name") });
  await expect(form.getByRole("button")).toBeEnabled();
  await form.getByLabel("First name").fill("Ana");
  await form.getByLabel("Reason").fill("Misspelt on the form.");
  await inspect(admin, "child-record");
  await form.getByRole("button", { name: "See who is affected" }).click();
  await press(admin, "Correct the record");
  await expect(admin.getByRole("heading", { name: "Ana Invented", level: 1 })).toBeVisible();
  await mailText(smtp, "anna@example.org", "Your child's record was corrected");

  await admin.goto("/admin");
  await follow(admin, "Look at them");
  await expect(admin.getByRole("link", { name: "Merge them" })).toBeVisible();
  await inspect(admin, "likely-matches");
  await follow(admin, "Merge them");
  await expectReady(admin);
  await admin.getByRole("radio", { name: /student Ana\b/ }).check();
  await admin.getByLabel("Reason").fill("Both parents applied.");
  await inspect(admin, "merge");
  await press(admin, "See who is affected");
  await expect(admin.getByText("Nothing has changed yet")).toBeVisible();
  await inspect(admin, "merge-preview");
  expect(await liveSeats(ids)).toEqual(["Ana held Oak", "Anna held Pine"]);
  await press(admin, "Merge the records");
  await expect(admin).toHaveURL(/\/applicants\//);
  expect(await liveSeats(ids)).toEqual(["Ana held Oak", "Cam offered Pine"]);
  expect((await storedChild(ids.Anna)).childId).toBe((await storedChild(ids.Ana)).childId);
  for (const to of ["ana@example.org", "anna@example.org"])
    await mailText(smtp, to, "Your child's records were joined");
});

test("a lost application is entered after publishing, and a repair gives her the seat she would have had", async ({
  pageAs,
}) => {
  const { roundId, ids } = await seedRound({ state: "published", schools: SCHOOLS, children: [child("Ana", ["Oak"])] });
  const admin = await pageAs("admin@example.org", { role: "admin" });
  await admin.goto(`/admin/rounds/${roundId}/seats/late`);
  await expectReady(admin);
  const typed = { "First name": "Lou", "Last name": "Lost", "Birth date": "2021-01-01", "Student ID": "Lou" };
  for (const [label, text] of Object.entries(typed)) await admin.getByLabel(label).fill(text);
  await admin.getByLabel("Grade applied for").selectOption("K");
  await admin.getByLabel("School of a sibling who stays").selectOption("Oak");
  await admin.getByLabel("Choice 1").selectOption("Oak");
  await press(admin, "Enter the application");
  await expect(admin.getByText("Number 1 in line")).toBeVisible();
  ids.Lou = admin.url().split("/").at(-1);

  await follow(admin, "Repair a mistake");
  await admin.getByText("A lost application").click();
  const form = admin.locator("details[open]");
  await expect(form.getByLabel("Student ID")).toHaveValue("Lou");
  await form.getByLabel("Reason").fill("The form lay in a drawer.");
  await form.getByRole("button", { name: "See who is affected" }).click();
  await expect(admin.getByRole("row", { name: /Lou.*Oak School Is offered the better seat/ })).toBeVisible();
  await press(admin, "Apply this repair");
  await expect(admin.getByText("Applied", { exact: true })).toBeVisible();
  expect(await liveSeats(ids)).toEqual(["Ana held Oak", "Lou offered Oak"]);
  await admin.goto(`/admin/rounds/${roundId}/seats/${ids.Lou}`);
  await expect(admin.getByText("The district's reason: The form lay in a drawer.")).toBeVisible();
  await admin.goto(`/admin/rounds/${roundId}/results/${ids.Lou}`);
  await expect(admin.getByText(/left out by mistake/)).toBeVisible();
});

test("a household is erased at its request, but not while its year is open", async ({ pageAs }) => {
  const children = [child("Ana", ["Oak"]), child("Cam", ["Pine"])];
  const { roundId, ids } = await seedRound({ state: "published", schools: SCHOOLS, children });
  const admin = await pageAs("admin@example.org", { role: "admin" });
  await admin.goto(`/admin/rounds/${roundId}/applicants/${ids.Ana}/record`);
  await admin.getByText("Erase this household").click();
  const form = admin.locator("details[open]");
  const preview = form.getByRole("button", { name: "See who is affected" });
  await expect(preview).toBeEnabled();
  await form.getByLabel("Reason").fill("The family asked.");
  await preview.click();
  await expect(form.getByRole("alert")).toContainText("Student Ana still has an application");

  await closeYearOf(roundId);
  await preview.click();
  await press(admin, "Erase the household");
  await expect(admin.getByRole("heading", { name: "Applicants", level: 1 })).toBeVisible();
  expect([(await storedChild(ids.Ana)).firstName, (await storedChild(ids.Cam)).firstName]).toEqual([null, "Cam"]);
});
