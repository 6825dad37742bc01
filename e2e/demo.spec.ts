import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { launchPortal } from "@/test/support/portal";
import { startSmtpServer } from "@/test/support/smtp";
import { rows, submitList } from "./support/family";
import { expectAccessible, inspect } from "./support/fixtures";
import { signInByMail } from "./support/sign-in";

let data;
let portal;
test.beforeEach(() => void (data = mkdtempSync(path.join(tmpdir(), "fairseat-test-"))));
test.afterEach(async () => {
  await portal?.stop();
  rmSync(data, { recursive: true });
});

const MAIL = { SMTP_URL: "smtp://127.0.0.1:1", MAIL_FROM: "enroll@example.org" };
const start = (command, env) => launchPortal([command, "--port", "0", "--data", data], env);
const pidFile = () => path.join(data, "postgres/data/postmaster.pid");

test("the demo lets a visitor rank and read a result, and keeps that through a stop and two crashes", async ({
  page,
}) => {
  portal = await start("demo");
  await page.goto(portal.url);
  await expectAccessible(page, "demo-welcome");
  await page.getByRole("button", { name: "Enter as the Sample family" }).click();
  await page.getByRole("listitem").filter({ hasText: "Leo" }).getByRole("link", { name: "See the result" }).click();
  await expect(page.getByRole("heading", { name: "Leo has a seat at" })).toBeVisible();
  await expectAccessible(page, "demo-result");
  await page.getByRole("link", { name: "My children" }).click();
  await page.getByRole("link", { name: "Finish your list and submit" }).click();
  await expect(page.getByRole("searchbox")).toBeEnabled();
  await expect(async () => {
    await page.reload();
    await expect(page.getByText("Chance of a seat from this list")).toBeVisible({ timeout: 2000 });
  }).toPass();
  await expect(page.getByRole("searchbox")).toBeEnabled();
  await expectAccessible(page, "demo-rank");
  await page.getByRole("button", { name: "Add all 13" }).click();
  await expect(rows(page)).toHaveCount(16);
  await submitList(page);
  const receipt = new URL(page.url()).pathname;
  await expect(async () => {
    await page.goto(`${portal.url}/demo/mail`);
    expect(await page.getByRole("heading", { name: "We have your school list" }).count()).toBe(1);
  }).toPass();

  const underAnotherName = await new Promise((resolve) =>
    get(portal.url, { headers: { host: "other.example" } }, resolve),
  );
  expect(underAnotherName.resume().statusCode).toBe(421);
  await expect(start("demo")).rejects.toThrow(/status 2[^]*already running/);

  const endings = [
    async () => {
      expect(await portal.stop("SIGINT")).toBe(0);
      await expect.poll(portal.output).toMatch(/Stopped. The data is kept.\n$/);
      expect(existsSync(pidFile())).toBe(false);
      await expect(start("serve", MAIL)).rejects.toThrow(/status 2[^]*holds the demo's invented district/);
    },
    () => portal.stop("SIGKILL"),
    async () => {
      await portal.stop("SIGKILL");
      process.kill(parseInt(readFileSync(pidFile(), "utf8")), "SIGKILL");
    },
  ];
  for (const end of endings) {
    await end();
    portal = await start("demo");
    await page.goto(portal.url + receipt);
    await expect(page.locator("main ol li")).toHaveCount(16);
  }
});

test("the demo has a principal, and a year of two published rounds beside next year's open one", async ({ page }) => {
  portal = await start("demo");
  const enterAs = (person) => page.request.post(`${portal.url}/demo/sign-in`, { form: { person } });
  expect((await enterAs("school")).url()).toBe(`${portal.url}/school`);
  await page.goto(`${portal.url}/school`);
  await expect(page.getByRole("button", { name: /^No-show/ }).first()).toBeEnabled();
  await inspect(page, "demo-school");
  expect((await page.goto(`${portal.url}/admin`)).status()).toBe(404);

  await enterAs("admin");
  await page.goto(`${portal.url}/admin`);
  await expect(page.getByRole("listitem").filter({ hasText: "Deadline" })).toHaveText([
    /Open/,
    /Published/,
    /Published/,
  ]);
  await inspect(page, "demo-rounds");
  await page.getByRole("link", { name: "The seats these rounds share" }).click();
  await expect(page.getByRole("heading", { name: "By school and grade" })).toBeVisible();
  await expect(page.getByText("Published", { exact: true })).toHaveCount(2);
  await inspect(page, "demo-year");
});

test("admin add makes the first admin of an empty serve, whose data the demo will not open", async ({ browser }) => {
  const addAdmin = (email) =>
    spawnSync(process.execPath, [path.resolve("bin/fairseat.js"), "admin", "add", email, "--data", data], {
      cwd: data,
      env: { PATH: process.env.PATH },
      encoding: "utf8",
    });
  expect(addAdmin("nobody")).toMatchObject({ status: 2, stderr: expect.stringContaining("not an email address") });
  await expect(start("demo")).rejects.toThrow(/status 2[^]*holds a real district/);
  await expect(start("serve")).rejects.toThrow(/status 2[^]*SMTP_URL is missing/);

  const smtp = await startSmtpServer();
  portal = await start("serve", { ...MAIL, SMTP_URL: smtp.url });
  expect(addAdmin("Director@example.org").status).toBe(0);
  const page = await browser.newPage({ baseURL: portal.url });
  expect((await page.request.get("/api/health")).status()).toBe(200);
  await signInByMail(page, smtp, "director@example.org");
  await expect(page).toHaveURL(/\/admin$/);
  await page.close();
  await smtp.close();
});

test("serve reads .env, logs in JSON, and starts its embedded PostgreSQL again when that dies", async ({ request }) => {
  writeFileSync(path.join(data, ".env"), `\uFEFFSMTP_URL=${MAIL.SMTP_URL}\r\nMAIL_FROM=none\r\n`);
  portal = await launchPortal(["serve", "--port", "0", "--data", "."], { MAIL_FROM: MAIL.MAIL_FROM }, data);
  await expect.poll(portal.output).toMatch(/"mail.unreachable","cause":"connect ECONNREFUSED 127.0.0.1:1"/);

  process.kill(parseInt(readFileSync(pidFile(), "utf8")), "SIGQUIT");
  await expect.poll(portal.output, { timeout: 60_000 }).toContain("database.restarted");
  await expect.poll(async () => (await request.get(`${portal.url}/api/health`)).status()).toBe(200);

  const lines = portal.output().split("\n").slice(0, -1);
  const logged = lines.filter((line) => !line.startsWith("Fairseat is ready")).map((line) => JSON.parse(line).event);
  expect(logged).toEqual(expect.arrayContaining(["portal.starting", "portal.ready"]));
  expect(await portal.stop()).toBe(0);
  expect(existsSync(pidFile())).toBe(false);
});
