import { ensureUser } from "@/lib/server/access/sessions";
import { expect, test } from "./support/fixtures";
import { askForCode } from "./support/sign-in";

const signedIn = (page) => page.getByRole("button", { name: "Sign out" });

async function enterCode(page, code) {
  await page.getByLabel("Code").fill(code);
  await page.getByRole("button", { name: "Sign in" }).click();
}

test("a link survives a mail scanner, and then works once", async ({ page, smtp, browser }) => {
  const { link } = await askForCode(page, smtp, "ana@example.org");

  const scanner = await browser.newPage();
  await scanner.goto(link, { waitUntil: "networkidle" });
  await expect(signedIn(scanner)).toBeHidden();

  await page.goto(link);
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(signedIn(page)).toBeVisible();

  await scanner.getByRole("button", { name: "Sign in" }).click();
  await expect(scanner.getByText("wrong, used or too old")).toBeVisible();
  await scanner.close();
});

test("an address with capitals, a mistyped code and a pasted one still sign in", async ({ page, smtp }) => {
  const { code } = await askForCode(page, smtp, "ana@example.org", " Ana@Example.ORG ");
  await enterCode(page, "123");
  await expect(page.getByText("wrong, used or too old")).toBeVisible();
  await enterCode(page, ` ${code.slice(0, 4)} ${code.slice(4)}\u200e`);
  await expect(signedIn(page)).toBeVisible();

  const [session] = (await page.context().cookies()).filter(({ name }) => name === "fairseat-session");
  expect(session).toMatchObject({ httpOnly: true, sameSite: "Lax" });
  await signedIn(page).click();
  await expect(signedIn(page)).toBeHidden();
  await page.context().addCookies([session]);
  await page.reload();
  await expect(signedIn(page)).toBeHidden();
});

test("a code stops working after five wrong tries", async ({ page, smtp }) => {
  const { code } = await askForCode(page, smtp, "ana@example.org");
  for (let tries = 0; tries < 5; tries++) {
    await page.request.post("/sign-in/verify", { form: { email: "ana@example.org", code: "1" } });
  }
  await enterCode(page, code);
  await expect(page.getByText("wrong, used or too old")).toBeVisible();
});

test("one address gets five mails, and its neighbour on the same network is not held up", async ({ page, smtp }) => {
  for (let mails = 0; mails < 5; mails++) await askForCode(page, smtp, "ana@example.org");
  await page.goto("/sign-in?email=ana@example.org");
  await page.getByRole("button", { name: "Email me a code" }).click();
  await expect(page.getByText("too many tries")).toBeVisible();
  await askForCode(page, smtp, "ben@example.org");
  expect(smtp.mails).toHaveLength(6);
});

test("sign-in never redirects off the site", async ({ page, smtp }) => {
  for (const [index, next] of ["https://elsewhere.example", "//elsewhere.example", "/\\elsewhere.example"].entries()) {
    const email = `ana${index}@example.org`;
    const { code } = await askForCode(page, smtp, email);
    const query = new URLSearchParams({ email, token: code, callbackUrl: next });
    const response = await page.request.get(`/api/auth/callback/email?${query}`, { maxRedirects: 0 });
    expect(response.headers().location).toMatch(/^(\/start$|http:\/\/127\.0\.0\.1:)/);
  }
});

test("the demo's doors do not exist under serve", async ({ page }) => {
  expect((await page.request.post("/demo/sign-in", { form: { person: "admin" } })).status()).toBe(404);
  expect((await page.goto("/demo/mail")).status()).toBe(404);
  await page.goto("/sign-in");
  await expect(page.getByRole("heading", { name: "Sign in or start" })).toBeVisible();
  await expect(page.getByText("Try the demo")).toBeHidden();
});

test.describe(() => {
  test.use({ locale: "es-MX" });
  test("the sign-in mail and the new account take the browser's language", async ({ page, smtp }) => {
    await page.goto("/sign-in?email=ana@example.org");
    await page.getByRole("button", { name: "Enviarme un código" }).click();
    await expect(page.getByRole("heading", { name: "Revise su correo" })).toBeVisible();
    await page.getByLabel("Código").fill(/Su código es (\d+)/.exec(smtp.mails[0].text)[1]);
    await page.getByRole("button", { name: "Iniciar sesión" }).click();
    await expect(page.getByRole("heading", { name: "Mis hijos" })).toBeVisible();
    expect(await ensureUser("ana@example.org")).toMatchObject({ locale: "es" });
  });
});
