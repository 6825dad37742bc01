import { existsSync } from "node:fs";
import path from "node:path";
import { firefox } from "@playwright/test";
import { seedRound } from "@/test/support/rounds";
import { addHomeToDistrict, rankSchools, SCHOOLS, startApplication, storedChild, submitList } from "./support/family";
import { expect, PHONE, signIn, test } from "./support/fixtures";
import { press } from "./support/office";

const executablePath = ["firefox-esr", "firefox"]
  .flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)))
  .find(existsSync);

// Debian's Firefox has no command for these.
const NO_EMULATION = { colorScheme: null, contrast: null, forcedColors: null, reducedMotion: null };

test("a family applies in Firefox", async ({ portal }) => {
  test.skip(!executablePath, "No Firefox is on the path.");
  await seedRound({ schools: SCHOOLS });
  await addHomeToDistrict();
  // A distribution's Firefox is driven over WebDriver BiDi, which needs no patched build.
  const browser = await firefox.launch({ channel: "moz-firefox", executablePath, args: [] });
  try {
    const context = await browser.newContext({ viewport: PHONE.viewport, baseURL: portal.url, ...NO_EMULATION });
    await signIn(context, "parent@example.org", portal.url);
    const page = await context.newPage();
    await page.goto("/family");
    const id = await startApplication(page);
    await rankSchools(page, ["Near", "Far"]);
    await press(page, "Move Near School down");
    await submitList(page);
    expect((await storedChild(id)).submittedRanking).toEqual(["Far", "Near"]);
  } finally {
    await browser.close();
  }
});
