import { randomUUID } from "node:crypto";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { ensureUser, sessionCookie, storeSession } from "@/lib/server/access/sessions";
import { grantRole } from "@/lib/server/access/staff-roles";
import { openFreshDatabase } from "@/test/support/database";
import { launchPortal } from "@/test/support/portal";
import { startSmtpServer } from "@/test/support/smtp";

export { expect };

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/**
 * Each test gets `fairseat serve` on a database and an SMTP server of its own. The test's process is connected to the
 * same database, so it can set the scene with the use cases and test/support/rounds.ts.
 */
export const test = base.extend({
  portalEnv: [{}, { option: true }],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async smtp({}, use) {
    const smtp = await startSmtpServer();
    await use(smtp);
    await smtp.close();
  },
  async portal({ smtp, portalEnv }, use, testInfo) {
    const database = await openFreshDatabase();
    const env = { DATABASE_URL: database.url, SMTP_URL: smtp.url, MAIL_FROM: "enroll@example.org", ...portalEnv };
    const portal = await launchPortal(["serve", "--port", "0"], env);
    await use({ ...portal, env });
    if (testInfo.status !== testInfo.expectedStatus) console.error(portal.output());
    await portal.stop();
    await database.close();
  },
  baseURL: ({ portal }, use) => use(portal.url),
  /** `await pageAs(email, { role, ...contextOptions })` is a separate browser, signed in without the mail. */
  async pageAs({ browser, portal }, use) {
    const contexts = [];
    await use(async (email, { role, ...options } = {}) => {
      if (role) await grantRole(COMMAND_LINE, email, role);
      const context = await browser.newContext(options);
      contexts.push(context);
      await signIn(context, email, portal.url);
      return context.newPage();
    });
    for (const context of contexts) await context.close();
  },
});

export async function newSession(email) {
  const token = randomUUID();
  await storeSession(token, (await ensureUser(email)).id, new Date(Date.now() + 60 * 60 * 1000));
  return token;
}

export async function signIn(context, email, url) {
  await context.addCookies([{ name: sessionCookie().name, value: await newSession(email), url: new URL(url).origin }]);
}

/** Fails on anything that axe finds, and on a page that scrolls sideways. With SCREENSHOTS=folder, saves a picture. */
export async function expectAccessible(page, name) {
  await expect(page).toHaveTitle(/./);
  if (process.env.SCREENSHOTS) {
    await page.screenshot({
      path: `${process.env.SCREENSHOTS}/${name}-${page.viewportSize().width}.png`,
      fullPage: true,
    });
  }
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
  // A button that is scrolling under the bar would count as too small, and which one is depends on the machine's fonts.
  const placeBars = (position) =>
    page
      .locator("[data-sticky-bar]")
      .evaluateAll((bars, to) => bars.forEach((bar) => (bar.style.position = to)), position);
  await placeBars("static");
  // Legacy mode spares a second page for each check; it only leaves out cross-origin frames, of which there are none.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().withTags(tags).analyze();
  await placeBars("");
  expect
    .soft(
      violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 160)).join(" | ")}`),
      name,
    )
    .toEqual([]);
  const pageWidth = await page.evaluate(() => document.documentElement.scrollWidth);
  expect.soft(pageWidth, `${name} scrolls sideways`).toBeLessThanOrEqual(page.viewportSize().width);
}

/** Checks the page at a phone's width, and for screenshots at a desktop's too. */
export async function inspect(page, name) {
  const desktop = page.viewportSize();
  if (process.env.SCREENSHOTS) await expectAccessible(page, name);
  await page.setViewportSize(PHONE.viewport);
  await expectAccessible(page, name);
  await page.setViewportSize(desktop);
}
