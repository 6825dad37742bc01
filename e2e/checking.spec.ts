import { writeFile } from "node:fs/promises";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { seats } from "@/db/schema";
import { policyValues } from "@/lib/domain/rounds/policy-form";
import { findChild } from "@/lib/server/applications/application";
import { storeListed } from "@/lib/server/applications/store-applications";
import { getRound } from "@/lib/server/rounds/round";
import { storeSchools } from "@/lib/server/schools/store-schools";
import { waitsOfChild } from "@/lib/server/seats/child-seats";
import { savePolicy } from "@/lib/server/steps/save-policy";
import { signatureOf, startRelay, TEST_CHAIN } from "@/test/support/beacon";
import { ADMIN, advance, child, school, seedRound } from "@/test/support/rounds";
import { bundleOf, decline, repair } from "@/test/support/seats";
import { expect, inspect, test as base } from "./support/fixtures";
import { expectReady, goTo, matchByClicking, press, publishByClicking } from "./support/office";
import { writeBundle } from "@/test/support/bundle";

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async relay({}, use) {
    const relay = await startRelay();
    await use(relay);
    relay.close();
  },
  portalEnv: ({ relay }, use) => use(relay.env),
});

async function checkInBrowser(page, path) {
  await page.goto("/verify");
  const input = page.getByLabel("Drop the bundle here");
  await expect(input).toBeEnabled();
  await input.setInputFiles(path);
}

test("a round draws itself from a relay that was down, and anyone can check it in a browser", async ({
  pageAs,
  page,
  relay,
}, testInfo) => {
  test.setTimeout(240_000);
  const office = await pageAs("admin@example.org", { role: "admin" });
  await office.goto("/admin/rounds/new");
  await expectReady(office);
  await office.getByLabel("Name", { exact: true }).fill("Beacon round");
  await office.getByLabel("Deadline").fill("2090-03-01T23:59");
  await inspect(office, "beacon-new-round");
  await press(office, "Create the round");
  await expect(office.getByRole("heading", { name: "Overview" })).toBeVisible();
  const round = await getRound(Number(office.url().split("/").at(-1)));
  const policy = policyValues({ ...round.policy, guarantees: { currentSchool: true, attendanceArea: false } });
  await savePolicy(ADMIN, round.id, policy);
  const children = Array.from({ length: 16 }, (_, index) =>
    child(`Kid${index}`, ["A", "B"], { currentSchool: index < 2 ? "B" : null }),
  );
  const ids = await db().transaction(async (tx) => {
    await storeSchools(tx, round.id, [school("A", 12), school("B", 1)]);
    return storeListed(tx, round.id, children);
  });
  await advance(round.id, "closed");

  relay.answer = "down";
  await office.goto(`/admin/rounds/${round.id}/readiness`);
  for (const stops of [true, false]) {
    await expectReady(office);
    await office.getByLabel("Minutes until the draw").fill("1");
    await office.getByLabel("I have read this check").check();
    if (!stops) await office.getByLabel("School B, grade K. Guarantees: 2. Seats: 1.").check();
    if (!stops) await inspect(office, "guarantee-stop");
    await press(office, "Freeze the round");
    await expect(office.getByText(stops ? "The round was not frozen" : "This round is frozen")).toBeVisible();
  }
  await goTo(office, "Lottery");
  await expect(office.getByText("The lottery draws itself on")).toBeVisible();
  await expect(office.getByText("No relay has answered yet")).toBeVisible({ timeout: 90_000 });
  await inspect(office, "beacon-wait");
  await office.getByLabel("The relay’s answer").fill(signatureOf(1));
  await press(office, "Check it and draw");
  await expect(office.getByText("That is not the network’s signature")).toBeVisible();
  relay.answer = "true";
  await expect(office.getByText("The lottery is drawn")).toBeVisible({ timeout: 30_000 });
  await matchByClicking(office);
  await publishByClicking(office);

  const waiting = [];
  for (const id of ids) {
    const [wait] = await waitsOfChild(id);
    if (wait?.schoolId === "A") waiting[wait.place] = id;
  }
  const [seated] = await db().select().from(seats).where(eq(seats.schoolId, "A"));
  await decline(seated.applicationId);
  await repair(round.id, { kind: "seats", schoolId: "B", grade: "K", seats: 2 });
  const family = await pageAs(`${(await findChild(waiting.at(-1))).studentId.toLowerCase()}@example.org`);
  await family.goto(`/family/${waiting.at(-1)}/waiting`);
  await family.getByText("Why this place changed").first().click();
  await expect(family.getByText("Forward 1: children ahead were offered a seat.").first()).toBeVisible();
  await inspect(family, "why-moved");
  await family.goto(`/family/${waiting.at(-1)}/result`);
  await family.getByText("Check it yourself").click();
  await press(family, "Check on this device");
  await expect(family.getByText("Correct", { exact: true })).toHaveCount(4);

  const bundle = await bundleOf(round.id);
  await page.goto(`/rounds/${round.id}`);
  for (const text of [
    "This is not drand's public network",
    TEST_CHAIN.publicKey,
    bundle.runs[1].snapshotHash,
    "How seats were given",
  ])
    await expect(page.getByText(text).first()).toBeVisible();
  await inspect(page, "later-record");

  const path = testInfo.outputPath("bundle.json");
  const sent = [];
  page.context().on("request", (request) => request.method() !== "GET" && sent.push(request.url()));
  await writeFile(path, writeBundle(bundle));
  await checkInBrowser(page, path);
  await expect(page.getByText("The bundle passed every check")).toBeVisible();
  await expect(page.getByText("did not use drand's public network")).toBeVisible();
  await inspect(page, "verify-passed");
  await writeFile(path, writeBundle({ ...bundle, runs: bundle.runs.slice(0, 1) }));
  await checkInBrowser(page, path);
  await expect(page.getByText("A repair is missing")).toBeVisible();
  await inspect(page, "verify-failed");
  await writeFile(path, "student_id,grade");
  await checkInBrowser(page, path);
  await expect(page.getByText("The file is not valid JSON")).toBeVisible();
  expect(sent).toEqual([]);
});

test("a family reads in one sentence why a trade took a school, and sees its own trade", async ({ pageAs }) => {
  const children = [
    child("Ana", ["C", "B"], { siblingSchools: ["A"] }),
    child("Ben", ["A"], { siblingSchools: ["B"] }),
    child("Cam", ["C"], { siblingSchools: ["C"] }),
  ];
  const { ids } = await seedRound({
    policy: { mechanism: "ttc" },
    schools: ["A", "B", "C"].map((id) => school(id, 1)),
    children,
    state: "published",
  });
  const family = await pageAs("ana@example.org");
  await family.goto(`/family/${ids.Ana}/result`);
  await expect(family.getByText("Its one seat went to a child ahead of Ana in this school's line.")).toBeVisible();
  await expect(family.getByText("Ana got this seat by trading a place in the line at A School")).toBeVisible();
  await inspect(family, "own-trade");
});
