import { existsSync } from "node:fs";
import path from "node:path";
import puppeteer from "puppeteer-core";
import { sessionCookie } from "@/lib/server/access/sessions";
import { seedRound } from "@/test/support/rounds";
import { addHomeToDistrict, childIdOf, SCHOOLS, storedChild } from "./support/family";
import { expect, newSession, PHONE, test } from "./support/fixtures";

const executablePath = ["firefox-esr", "firefox"]
  .flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)))
  .find(existsSync);

// Playwright needs a patched Firefox. Puppeteer drives a distribution's own.
test("a family applies in Firefox", async ({ portal }) => {
  test.skip(!executablePath, "No Firefox is on the path.");
  await seedRound({ schools: SCHOOLS });
  await addHomeToDistrict();
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: PHONE.viewport });
  try {
    await browser.setCookie({
      name: sessionCookie().name,
      value: await newSession("parent@example.org"),
      domain: new URL(portal.url).hostname,
    });
    const page = await browser.newPage();
    const click = (selector) => page.locator(selector).click();
    const pressButton = (name) => click(`button:enabled::-p-text(${name})`);
    await page.goto(`${portal.url}/family/add`);
    await page.waitForSelector("main button[type=submit]:enabled");
    for (const [name, text] of Object.entries({
      firstName: "Zoë",
      lastName: "Invented",
      birthDate: "03042021",
      address: "12 elm stre",
    }))
      await page.type(`[name=${name}]`, text);
    await pressButton("Elm Street");
    await click("[name=hasSibling][value=no]");
    await pressButton("Save and continue");
    await pressButton("Add all 3");
    await page.$eval("[aria-label='Move Near School down']", (button) => button.scrollIntoView({ block: "center" }));
    await click("[aria-label='Move Near School down']");
    await pressButton("Check and submit");
    await pressButton("Submit this list");
    await page.waitForSelector("h1::-p-text(We have your list)");
    expect(await storedChild(childIdOf(page))).toMatchObject({
      birthDate: "2021-03-04",
      homeStatus: "located",
      submittedRanking: ["Mid", "Near", "Far"],
    });
  } finally {
    await browser.close();
  }
});
