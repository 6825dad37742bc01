import { db } from "@/db/client";
import { users } from "@/db/schema";
import arabic from "@/lib/messages/ar.json" with { type: "json" };
import english from "@/lib/messages/en.json" with { type: "json" };
import spanish from "@/lib/messages/es.json" with { type: "json" };
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { saveAnswers } from "@/lib/server/applications/answers";
import { answerInvitation, inviteGuardian } from "@/lib/server/applications/guardians";
import { estimateChances } from "@/lib/server/chances/estimate-chances";
import { storePastDemand } from "@/lib/server/chances/store-past-demand";
import { setAgeCutoff } from "@/lib/server/years/edit-year";
import { north } from "@/test/support/district";
import { pdfSaying, photoWithLocation, question, RESIDENCE } from "@/test/support/questions";
import { ADMIN, advance, child, guardian, seedRound } from "@/test/support/rounds";
import {
  addHomeToDistrict,
  childIdOf,
  expectOrder,
  HOME,
  noSibling,
  rankSchools,
  rows,
  SCHOOLS,
  storedChild,
  submitList,
} from "./support/family";
import { expect, expectAccessible, inspect, PHONE, test } from "./support/fixtures";
import { download, expectReady, follow, press } from "./support/office";

/** Counts each page that the browser comes to. */
function watchScreens(page) {
  const screens = [];
  page.on("framenavigated", (frame) => {
    const path = new URL(frame.url()).pathname.replace(/[0-9a-f-]{36}/, "ID");
    if (path !== screens.at(-1)) screens.push(path);
  });
  return screens;
}

async function fillChild(page, firstName, birthDate) {
  await expectReady(page);
  await page.getByLabel("First name").fill(firstName);
  await page.getByLabel("Last name").fill("Invented");
  await page.getByLabel("Date of birth").fill(birthDate);
  await noSibling(page).check();
}

const bothGrades = (each) => ({
  ...each,
  grades: ["K", "1"].map((grade) => ({ ...each.grades[0], grade, seats: 10 })),
});

/** Last year everyone wanted Near, some Mid, and nobody Far. */
async function roundWithChances(more) {
  const round = await seedRound({ schools: SCHOOLS.map(bothGrades), ...more });
  const lists = Array.from({ length: 40 }, (_, index) => `${index},K,Near,${index % 2 ? "Mid" : ""},no`);
  await storePastDemand(ADMIN, round.roundId, {
    applications: {
      name: "past.csv",
      bytes: Buffer.from(["student_id,grade,choice_1,choice_2,resident", ...lists].join("\n")),
    },
  });
  await estimateChances(round);
  await setAgeCutoff(ADMIN, round.yearId, { ageCutoff: "2026-08-31" });
  await addHomeToDistrict();
  return round;
}

test("two children go from the home page to receipts in seven screens and four", async ({ browser, portal, smtp }) => {
  await roundWithChances();
  const page = await browser.newPage({ ...PHONE, baseURL: portal.url });
  await page.goto("/schools");
  await page.getByRole("button", { name: /Add to my list.*Near/ }).click();
  await expect(page.getByText("1 school is on your list")).toBeVisible();

  const screens = watchScreens(page);
  await page.goto("/");
  await follow(page, "Start an application");
  await expectReady(page);
  await page.getByLabel("Email address").fill("parent@example.org");
  await press(page, "Email me a code");
  await page.getByLabel("Code").fill(/\d{8}/.exec(await mailText(smtp))[0]);
  await press(page, "Sign in");
  await expect(page.getByRole("heading", { name: "Who are you applying for?" })).toBeVisible();
  await fillChild(page, "Ana", "2021-03-04");
  await expect(page.getByLabel("Grade", { exact: true })).toHaveValue("K");
  await page.getByLabel("Home address").fill(HOME.address);
  await expectAccessible(page, "start");
  await press(page, "Save and continue");
  await expectOrder(page, ["Near"]);
  await expect(page.getByText("Chance of a seat from this list: more than 9 in 10")).toBeVisible();

  await submitList(page);
  const ana = childIdOf(page);
  expect(screens).toEqual([
    "/",
    "/sign-in",
    "/sign-in/code",
    "/family/add",
    "/family/ID/rank",
    "/family/ID/check",
    "/family/ID/receipt",
  ]);

  screens.length = 0;
  await follow(page, "Add another child");
  await fillChild(page, "Ben", "2020-03-04");
  await expect(page.getByLabel("Home address")).toHaveValue(HOME.address);
  await page.getByLabel("Grade", { exact: true }).selectOption("K");
  await page.getByLabel("Share one lottery number with Ana").check();
  await press(page, "Save and continue");
  await expect(page.getByRole("link", { name: "usually start another grade" })).toBeVisible();
  await expectAccessible(page, "start-second");
  await page.getByLabel("Grade", { exact: true }).selectOption("1");
  await press(page, "Save and continue");
  await press(page, "Start from Ana’s list");
  await expectOrder(page, ["Near"]);
  await submitList(page);
  expect(screens).toEqual(["/family/add", "/family/ID/rank", "/family/ID/check", "/family/ID/receipt"]);
  const { ticketGroup, householdId } = await storedChild(ana);
  expect(await storedChild(childIdOf(page))).toMatchObject({
    grade: "1",
    householdId,
    ticketGroup: expect.stringMatching(ticketGroup),
  });
  await page.close();
});

async function mailText(smtp) {
  await expect.poll(() => smtp.mails.length).toBeGreaterThan(0);
  return smtp.mails[0].text;
}

test("a proof is returned and then accepted, and a family with no address is helped first", async ({
  pageAs,
  smtp,
}) => {
  const { roundId } = await roundWithChances({
    policy: { walkMiles: 0, residentsFirst: true, questions: [RESIDENCE] },
  });
  const livesHere = (page) => page.getByRole("group", { name: RESIDENCE.text.en }).getByLabel("Yes").check();
  const page = await pageAs("parent@example.org", PHONE);
  await page.goto("/family/add");
  await fillChild(page, "Ana", "2021-03-04");
  await page.getByLabel("Home address").fill(HOME.address);
  await livesHere(page);
  await press(page, "Save and continue");
  await rankSchools(page, ["Near"]);
  await expect(
    page.getByText("Chance of a seat from this list: about 3 in 10").or(page.getByText("about 2 in 10")),
  ).toBeVisible();
  await expectAccessible(page, "rank-chance");
  await press(page, "Add at the end: Far School");
  await expectOrder(page, ["Near", "Far"]);
  await submitList(page);
  const send = async (name, buffer) => {
    await expect(page.getByLabel("Add a photo or a PDF")).toBeEnabled();
    await page.getByLabel("Add a photo or a PDF").setInputFiles({ name, mimeType: "image/jpeg", buffer });
  };
  await send("lease.jpg", Buffer.from("<script>alert(1)</script>"));
  await expect(page.getByText("We could not read that file")).toBeVisible();
  await send("lease.jpg", await photoWithLocation());
  await expect(page.getByRole("link", { name: "File 1" })).toBeVisible();

  const other = await pageAs("other@example.org", PHONE);
  await other.goto("/family/add");
  await fillChild(other, "Kim", "2021-05-06");
  await other.getByText("No fixed address, foster care").click();
  await other.getByLabel("We have no fixed address").check();
  await livesHere(other);
  await expectAccessible(other, "start-no-address");
  await press(other, "Save and continue");
  await rankSchools(other, ["Mid"]);
  await submitList(other);
  await expect(other.getByText("You do not need to send a proof")).toBeVisible();

  const office = await pageAs("staff@example.org", { role: "staff" });
  await office.goto(`/admin/rounds/${roundId}/queues`);
  await expect(office.getByText("No fixed address.")).toBeVisible();
  await inspect(office, "queue-situations");
  const card = office.locator("section").filter({ hasText: "Ana Invented" });
  async function decide(decision, note) {
    await office.goto(`/admin/rounds/${roundId}/queues?queue=answers`);
    await expect(office.getByRole("heading", { level: 2 })).toHaveText(["Kim Invented", "Ana Invented"]);
    await card.getByText("Accept or return it").click();
    await expect(card.getByRole("button", { name: "Save the decision" })).toBeEnabled();
    await card.getByLabel(decision, { exact: true }).check();
    await card.getByLabel("Note for the family").fill(note);
    await inspect(office, "queue-answers");
    await card.getByRole("button", { name: "Save the decision" }).click();
    await expect(card).toHaveCount(0);
  }
  await decide("Return to the family", "The photo is too dark.");
  await expect.poll(() => smtp.mailsTo("parent@example.org").at(-1)?.subject).toContain("something more");
  await page.reload();
  await expect(page.getByText("The photo is too dark.")).toBeVisible();
  await expectAccessible(page, "proof-returned");
  await send("lease.pdf", pdfSaying("A lease"));
  await expect(page.getByText("Staff will check", { exact: true })).toBeVisible();
  expect((await download(page, "File 2")).text).toContain("A lease");
  await decide("Accept", "");
  await page.goto(`/family/${childIdOf(page)}/rank`);
  await expect(rows(page).first()).toContainText("Lives in the district");
});

test("a child moves up a waiting list when her brother accepts a seat there", async ({ pageAs, smtp }) => {
  const family = { guardianEmail: "parent@example.org", address: HOME.address };
  const children = [
    child("Ben", ["Far"], { ...family, grade: "1" }),
    child("Ana", ["Far"], family),
    child("Cam", ["Far"], { siblingSchools: ["Far"] }),
    child("Dee", ["Far"], { walkZoneSchools: ["Far"] }),
  ];
  const far = { ...SCHOOLS[2], grades: ["K", "1"].map((grade) => ({ ...SCHOOLS[2].grades[0], grade })) };
  await seedRound({ schools: [far], children, state: "published" });
  const page = await pageAs("parent@example.org", PHONE);
  await page.goto("/family");
  await follow(page, "See all results together");
  await expect(page.getByText("Number 2 in line")).toBeVisible();
  await expectAccessible(page, "all-results");
  await follow(page, "Reasons and next steps for Ben");
  await press(page, "Accept this seat");
  await expect(page.getByText("You accepted the seat")).toBeVisible();
  await page.goto("/family/results");
  await expect(page.getByText("Number 1 in line")).toBeVisible();
  await expect
    .poll(() =>
      smtp
        .mailsTo("parent@example.org")
        .map(({ subject }) => subject)
        .join(),
    )
    .toContain("sibling priority");
});

test("a school keeps its profile, and families filter, search and compare in every language", async ({ pageAs }) => {
  const { roundId, ids } = await roundWithChances({
    policy: { questions: [RESIDENCE] },
    children: [child("Ana", ["Near"])],
  });
  await saveAnswers(await guardian("ana@example.org"), ids.Ana, { answers: { here: "yes" } });
  await grantRole(COMMAND_LINE, "head@example.org", "school", "Mid");
  const head = await pageAs("head@example.org");
  await head.goto("/school/profile?school=Mid");
  await expectReady(head);
  await head.getByLabel("Programs", { exact: true }).fill("Robotics; Music");
  await head.getByText("In other languages", { exact: true }).first().click();
  await head.getByLabel("Español: Programs").fill("Robótica; Música");
  await head.getByLabel("Step-free access").selectOption("yes");
  await press(head, "Save the profile");
  await expect(head.getByText("Saved. Families see it now.")).toBeVisible();
  await head
    .getByLabel("A photo")
    .setInputFiles({ name: "yard.jpg", mimeType: "image/jpeg", buffer: await photoWithLocation() });
  await head.getByLabel("What it shows").fill("The yard");
  await press(head, "Add the photo");
  await expect(head.getByAltText("The yard")).toBeVisible();
  await inspect(head, "profile-editor");

  for (const [locale, text] of Object.entries({ en: english, es: spanish, ar: arabic })) {
    await db().update(users).set({ locale });
    const page = await pageAs("ana@example.org", { ...PHONE, locale });
    const shown = page.locator("main li h2");
    await page.goto("/schools?q=robtoics");
    await expect(shown).toHaveText(["Mid School"]);
    await page.goto("/schools?has=step_free&has=programs:music");
    await expect(shown).toHaveText(["Mid School"]);
    await expectAccessible(page, `finder-${locale}`);
    await page.goto("/schools");
    for (const id of ["Near", "Mid", "Far"]) await page.getByLabel(`${text.profile.compare}: ${id} School`).check();
    await press(page, text.profile.compareChosen);
    await expect(page.getByText(locale === "es" ? "Robótica · Música" : "Robotics · Music")).toBeVisible();
    await expectAccessible(page, `compare-${locale}`);
    const pages = {
      school: `/schools/${roundId}/Mid`,
      start: "/family/add",
      results: "/family/results",
      verify: "/verify",
    };
    for (const name of ["questions", "rank", "check"]) pages[name] = `/family/${ids.Ana}/${name}`;
    for (const [name, path] of Object.entries(pages)) {
      await page.goto(path);
      await expect(page.locator("html")).toHaveAttribute("lang", locale);
      await expectAccessible(page, `new-${name}-${locale}`);
    }
  }
});

test("a guardian who lives apart is shown nothing of the home or of the other guardian", async ({ pageAs }) => {
  const { roundId, ids } = await roundWithChances({
    policy: { questions: [RESIDENCE] },
    children: [child("Ana", ["Near", "Mid"], { address: HOME.address, home: { ...north(0), latitude: 42.00041 } })],
  });
  const [mother, father] = [await guardian("ana@example.org"), await guardian("apart@example.org")];
  await inviteGuardian(mother, ids.Ana, { email: father.email, apart: true }, "en");
  const page = await pageAs(father.email, PHONE);
  const SECRETS = new RegExp(`Elm Street|ana@example|42\\.00041|[\\d] mi\\b|"miles\\\\":\\d|Group \\d \\(|Group \\d:`);
  const everyPage = async (paths) => {
    for (const path of paths) expect(await (await page.request.get(path)).text(), path).not.toMatch(SECRETS);
  };
  await everyPage(["/family"]);
  await answerInvitation(father, ids.Ana, true);
  const own = [
    "",
    "/rank",
    "/check",
    "/receipt",
    "/home",
    "/home/pin",
    "/guardians",
    "/questions",
    "/result",
    "/try",
    "/waiting",
  ].map((path) => `/family/${ids.Ana}${path}`);
  const paths = [
    ...own,
    "/family",
    "/family/add",
    "/family/results",
    "/schools?view=map",
    `/schools/${roundId}/Near?view=map`,
    "/schools/compare?school=Near",
  ];
  await everyPage(paths);
  await advance(roundId, "published");
  await everyPage(paths);
  const atHome = await pageAs(mother.email);
  expect(await (await atHome.request.get(`/family/${ids.Ana}/result`)).text()).toMatch(SECRETS);
  expect(await (await atHome.request.get(`/family/${ids.Ana}/guardians`)).text()).not.toContain(father.email);
});

test("where families are asked their type, readiness sends staff to the answers", async ({ pageAs }) => {
  const { roundId } = await seedRound({
    schools: SCHOOLS,
    children: [child("Ana", ["Near"])],
    policy: {
      quotaBand: { points: 10, mix: null },
      questions: [question("income", { check: "staff", feeds: "type", gives: "low", otherwise: "high" })],
    },
  });
  const page = await pageAs("admin@example.org", { role: "admin" });
  await page.goto(`/admin/rounds/${roundId}/readiness`);
  await expect(page.getByText("No quota would hold them")).toContainText("Decide their answers under Queues");
});
