import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { checkBundle } from "@/lib/files/bundle/check-bundle";
import { addSeats } from "@/lib/server/seats/manage-seats";
import { ADMIN, child, school, seedRound } from "@/test/support/rounds";
import { bundleOf, liveSeats } from "@/test/support/seats";
import { childIdOf, rankSchools } from "./support/family";
import { expect, expectAccessible, inspect, PHONE, test } from "./support/fixtures";
import { download, follow, press } from "./support/office";

/** Tiers alone decide: Ana gets Oak, Ben gets Pine and waits at Oak, and Cam waits at Pine. Dee has no email. */
const publish = () =>
  seedRound({
    state: "published",
    schools: [school("Oak", 1), school("Pine", 1), school("Elm", 2)],
    children: [
      child("Ana", ["Oak"], { walkZoneSchools: ["Oak"] }),
      child("Ben", ["Oak", "Pine"], { walkZoneSchools: ["Pine"] }),
      child("Cam", ["Pine"]),
      child("Dee", ["Elm"], { guardianEmail: null, address: "4 Invented Road" }),
    ],
  });

async function resultPage(pageAs, ids, name, options = PHONE) {
  const page = await pageAs(`${name.toLowerCase()}@example.org`, options);
  await page.goto(`/family/${ids[name]}/result`);
  return page;
}

test("one family declines, a second accepts that seat, and a third is offered the seat this frees", async ({
  pageAs,
  smtp,
}) => {
  const { ids } = await publish();
  const cam = await resultPage(pageAs, ids, "Cam");
  await cam.getByRole("link", { name: "Waiting lists and free seats" }).click();
  await expect(cam.getByRole("listitem").filter({ hasText: "Pine School" })).toContainText("Number 1 in line");
  await expect(cam.getByRole("button", { name: "Ask for other schools" })).toBeEnabled();
  await expectAccessible(cam, "waiting");

  const ana = await resultPage(pageAs, ids, "Ana");
  await ana.getByText("Give up this seat").click();
  await expect(ana.getByText("your child will have no seat")).toBeVisible();
  await expectAccessible(ana, "seat-warning");
  await press(ana, "Yes, give up the seat");
  await expect(ana.getByText("You said no to Oak School.")).toBeVisible();
  await expectAccessible(ana, "seat-declined");

  const ben = await resultPage(pageAs, ids, "Ben");
  await expect(ben.getByText("If you accept, you give up the seat at Pine School.")).toBeVisible();
  expect(await liveSeats(ids)).toEqual(["Ben held Pine", "Ben offered Oak", "Dee held Elm"]);
  await expectAccessible(ben, "seat-offer");
  await press(ben, "Accept Oak School");
  await expect(ben.getByRole("heading", { name: "Ben has a seat at Oak School" })).toBeVisible();
  await expectAccessible(ben, "seat-accepted");

  await cam.goto("/family");
  await cam.getByRole("link", { name: "Answer the offer" }).click();
  await expect(cam.getByRole("heading", { name: "You are offered a seat at Pine School" })).toBeVisible();
  expect(await liveSeats(ids)).toEqual(["Ben held Oak", "Cam offered Pine", "Dee held Elm"]);
  await expect
    .poll(() => smtp.mailsTo("cam@example.org").map(({ subject }) => subject))
    .toContain("You have an offer (Test District)");
  for (const locale of ["es", "ar"])
    await expectAccessible(await resultPage(pageAs, ids, "Cam", { ...PHONE, locale }), `seat-offer-${locale}`);
});

test("a family without a seat ranks other schools, is offered a free seat, and keeps its place in line", async ({
  pageAs,
}) => {
  const { ids } = await publish();
  const cam = await resultPage(pageAs, ids, "Cam");
  await cam.getByRole("link", { name: "Waiting lists and free seats" }).click();
  await press(cam, "Ask for other schools");
  await rankSchools(cam, ["Oak", "Elm"]);
  ids["Cam late"] = childIdOf(cam);
  await press(cam, "Check and submit");
  await press(cam, "Submit this list");
  await expect(cam.getByRole("heading", { name: "You are offered a seat at Elm School" })).toBeVisible();
  await expect(cam.getByRole("listitem").filter({ hasText: "Pine School" })).toContainText("Number 1 in line");
  await expect(cam.getByRole("listitem").filter({ hasText: "Oak School" })).toContainText("Number 2 in line");
  expect(await liveSeats(ids)).toEqual(["Ana held Oak", "Ben held Pine", "Cam late offered Elm", "Dee held Elm"]);
});

test("a missed sibling priority is repaired after publishing, and nobody loses a seat", async ({ pageAs }) => {
  const { roundId, ids } = await publish();
  const lottery = await db().select().from(tickets);
  const admin = await pageAs("admin@example.org", { role: "admin" });
  await admin.goto(`/admin/rounds/${roundId}/repairs?student=Ben`);
  await admin.getByText("A child's priority").click();
  const form = admin.locator("details[open]");
  await form.getByLabel("School").selectOption("Oak");
  await form.getByLabel("Priority").selectOption("sibling");
  await form.getByLabel("Reason").fill("The roster left out a sibling.");
  await expectAccessible(admin, "repair-form");
  await form.getByRole("button", { name: "See who is affected" }).click();
  await expect(admin.getByRole("row", { name: "Ben Pine School Oak School Is offered the better seat" })).toBeVisible();
  await expect(admin.getByRole("row", { name: "Ana Oak School No seat Keeps what she has" })).toBeVisible();
  await expectAccessible(admin, "repair-preview");
  expect(await liveSeats(ids)).toEqual(["Ana held Oak", "Ben held Pine", "Dee held Elm"]);
  await press(admin, "Apply this repair");
  await expect(admin.getByText("Applied", { exact: true })).toBeVisible();

  const ben = await resultPage(pageAs, ids, "Ben");
  await expect(ben.getByRole("heading", { name: "You are offered a seat at Oak School" })).toBeVisible();
  await expect(ben.getByText("The district's reason: The roster left out a sibling.")).toBeVisible();
  expect(await liveSeats(ids)).toEqual([
    "Ana held Oak",
    "Ben held Pine",
    "Ben offered Oak",
    "Cam offered Pine",
    "Dee held Elm",
  ]);
  expect(await db().select().from(tickets)).toEqual(lottery);
  const bundle = await bundleOf(roundId);
  const [first, second] = bundle.runs.map(({ placements }) => placements.map(({ position }) => position));
  expect([second, checkBundle(bundle)]).toEqual([first, []]);
});

test("the office records answers, adds seats, places a child, and prints and exports", async ({ pageAs }) => {
  const { roundId, ids } = await publish();
  const page = await pageAs("admin@example.org", { role: "admin" });
  const overview = `/admin/rounds/${roundId}/seats`;
  await page.goto(`${overview}/rules`);
  await page.getByLabel("Wait for a batch").check();
  await page.getByLabel("Date to accept").fill("2099-05-01");
  await press(page, "Save the rules");
  await expect(page.getByText("Saved.")).toBeVisible();
  await expectAccessible(page, "seats-rules");

  await page.goto(overview);
  await follow(page, "Pine School");
  await page.getByText("Add seats", { exact: true }).click();
  await page.getByLabel("Seats to add").fill("1");
  await page.getByLabel("Reason").fill("A new room.");
  await expectAccessible(page, "seats-school");
  await press(page, "Add the seats");
  await expect(page.getByLabel("Seats to add")).toBeHidden();
  await follow(page, "Seats and offers");
  await press(page, "Release a batch");
  await press(page, "Yes, make the offers");
  await expect(page.getByText("Offers made: 1")).toBeVisible();
  await expectAccessible(page, "seats-overview");
  expect((await download(page, "All rosters as CSV")).text).toContain("Cam,Cam,Invented,K,Pine,offered");

  await page.goto(`${overview}/${ids.Dee}`);
  await press(page, "Accept this seat");
  await expect(page.getByText("You accepted the seat at Elm School.")).toBeVisible();
  await page.getByText("Place her by decision").click();
  await page.getByLabel("School to place her at").selectOption("Oak");
  await page.locator("details[open]").getByLabel("Reason").fill("Appeal upheld.");
  await press(page, "Offer this seat");
  await expect(page.getByText("This is a decision by the district.")).toBeVisible();
  await expectAccessible(page, "seats-child");

  await page.goto(`${overview}/letters?grade=K&school=Elm&language=es`);
  await expect(page.getByRole("article")).toContainText("tiene un cupo en Elm School");
  await expectAccessible(page, "seats-letters");
  await page.goto(`${overview}/late`);
  await expectAccessible(page, "seats-late");
  for (const [label, text] of [
    ["First name", "Lou"],
    ["Last name", "Late"],
    ["Birth date", "2021-01-01"],
  ])
    await page.getByLabel(label).fill(text);
  await page.getByLabel("Grade applied for").selectOption("K");
  await page.getByLabel("Choice 1").selectOption("Oak");
  await press(page, "Enter the application");
  await expect(page.getByRole("heading", { name: "No seat" })).toBeVisible();
  await expect(page.getByRole("listitem").filter({ hasText: "Oak School" })).toContainText("Number 2 in line");
  await follow(page, "Records");
  await expect(page.getByText("possible once the year is closed")).toBeVisible();
  await expectAccessible(page, "records");
});

test("the office pages through many offers to phone about, many schools and many letters", async ({ pageAs }) => {
  const children = Array.from({ length: 170 }, (_, id) => child(`c${id}`, ["Oak"], { guardianEmail: null }));
  const schools = [school("Oak", 0), ...Array.from({ length: 202 }, (_, id) => school(`Z${id}`, 1))];
  const { roundId } = await seedRound({ state: "published", schools, children });
  await addSeats(ADMIN, roundId, "K", "Oak", { seats: "30", type: "", reason: "A new classroom." });
  const page = await pageAs("admin@example.org", { role: "admin" });

  await page.goto(`/admin/rounds/${roundId}/seats`);
  const names = page.getByRole("link", { name: /^c\d+\b/ });
  await expect(page.getByText("Offers that no mail or text has reached: 30")).toBeVisible();
  await expect(names).toHaveCount(20);
  await page.getByRole("link", { name: "Next" }).first().click();
  await expect(names).toHaveCount(10);
  await page.getByRole("navigation", { name: "Pages of schools" }).getByRole("link", { name: "Next" }).click();
  await expect(page.getByRole("region", { name: "Seats by school and grade" }).getByRole("link")).toHaveCount(3);
  await inspect(page, "seats-paged");

  await page.getByRole("link", { name: /^Letters for families with no seat/ }).click();
  await expect(page.getByText("170 to print, each on a sheet of its own, 100 at a time.")).toBeVisible();
  await page.getByRole("link", { name: "Next" }).click();
  await expect(page.getByText("Page 2 of 2")).toBeVisible();
  await page.getByRole("link", { name: "Español" }).click();
  await expect(page.locator("article[lang=es]")).toHaveCount(70);
});
