import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { freezeByClicking } from "./imports";

// Each of these starts from any page of a round, signed in as an admin.

export async function goTo(page, section) {
  await page.getByRole("navigation", { name: "Round" }).getByRole("link", { name: section, exact: true }).click();
  await expect(page.getByRole("heading", { name: section, level: 1 })).toBeVisible();
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** A form's button is disabled until its script has arrived. */
export const expectReady = (page) => expect(page.locator("main button[type=submit]").first()).toBeEnabled();

export const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();

/** Starts anywhere, and ends on the new round's overview. Returns its id. */
export async function createByClicking(page, name, mechanism = "Deferred acceptance") {
  await page.goto("/admin/rounds/new");
  await expect(page.getByRole("button", { name: "Create the round" })).toBeEnabled();
  await page.getByLabel("Name", { exact: true }).fill(name);
  // The form asks only while a school year is open.
  for (const newYear of await page.getByLabel("A new school year").all()) await newYear.check();
  await page.getByLabel(mechanism).check();
  await page.getByLabel("Deadline").fill("2090-03-01T23:59");
  await page.getByLabel("Dice, or another value").check();
  await page.getByLabel("Public source of chance").fill("Six dice at the board meeting");
  await press(page, "Create the round");
  await expect(page.getByRole("heading", { name: "Overview" })).toBeVisible();
  return Number(page.url().split("/").at(-1));
}

export async function openByClicking(page) {
  await goTo(page, "Overview");
  await press(page, "Open the round now");
  await press(page, "Yes, open it");
  await expect(page.getByRole("heading", { name: "Families are applying" })).toBeVisible();
}

export async function closeByClicking(page) {
  await goTo(page, "Overview");
  await press(page, "Close the round now");
  await press(page, "Yes, close it");
  await expect(page.getByRole("heading", { name: "Settle the queues, then freeze" })).toBeVisible();
}

export { freezeByClicking };

/** Returns the seed. */
export async function drawByClicking(page, publicValue = "1 2 3 4 5 6") {
  await goTo(page, "Lottery");
  await page.getByLabel("Public value").fill(publicValue);
  await page.getByLabel("Type it again").fill(publicValue);
  await press(page, "Draw the lottery");
  await expect(page.getByText("The lottery is drawn")).toBeVisible();
  return page.locator("dt:text-is('Seed') + dd").innerText();
}

export async function matchByClicking(page) {
  await goTo(page, "Results");
  await press(page, "Run the match");
  await expect(page.getByText("The match passed the verifier")).toBeVisible();
}

export async function publishByClicking(page) {
  await goTo(page, "Results");
  await page.getByLabel("I have reviewed the results").check();
  await press(page, "Publish the results");
  await expect(page.getByText("The results are published")).toBeVisible();
}

/** From closed to published. Returns the seed. */
export async function runByClicking(page) {
  await freezeByClicking(page);
  const seed = await drawByClicking(page);
  await matchByClicking(page);
  await publishByClicking(page);
  return seed;
}

/** Follows a link on this page to a file. */
export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
  const path = await file.path();
  return { path, text: await readFile(path, "utf8") };
}
