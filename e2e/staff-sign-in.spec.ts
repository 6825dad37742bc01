import { TOTP } from "otpauth";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { child, school, seedRound } from "@/test/support/rounds";
import { expect, inspect, test } from "./support/fixtures";
import { expectReady, follow, press } from "./support/office";
import { withProvider } from "./support/provider";
import { signInByMail } from "./support/sign-in";

const EMAIL = "director@example.org";
const office = (page) => page.getByRole("heading", { name: "Rounds", exact: true });

test("an admin enrols a second factor, cannot get in without it, and requires it of others", async ({
  page,
  smtp,
  pageAs,
}) => {
  const { roundId } = await seedRound({ schools: [school("A", 1)], children: [child("Ana", ["A"])] });
  await grantRole(COMMAND_LINE, EMAIL, "admin");
  await signInByMail(page, smtp, EMAIL);
  await follow(page, "Your second factor");
  await press(page, "Set up an app");
  const app = new TOTP({ secret: (await page.locator("code").innerText()).replaceAll(" ", "") });
  await inspect(page, "factor-enrol");
  await page.getByLabel("Code from the app").fill(app.generate());
  await press(page, "Finish");
  await expect(page.getByRole("main").getByRole("listitem")).toHaveCount(10);
  await inspect(page, "factor-recovery");
  await follow(page, "I have kept them");
  await press(page, "Sign out");

  await signInByMail(page, smtp, EMAIL);
  expect((await page.request.get(`/admin/rounds/${roundId}/downloads/applicants.csv`)).url()).toContain(
    "/sign-in/staff",
  );
  await page.goto("/admin/staff");
  await page.getByLabel("Code").fill("12345");
  await press(page, "Continue");
  await expect(page.getByText("wrong or used")).toBeVisible();
  await inspect(page, "factor-ask");
  await page.getByLabel("Code").fill(app.generate({ timestamp: Date.now() + 30_000 }));
  await press(page, "Continue");

  const clerk = await pageAs("clerk@example.org", { role: "staff" });
  await clerk.goto("/admin");
  await expect(office(clerk)).toBeVisible();
  await expectReady(page);
  await page.getByLabel("Everyone needs an authenticator app").check();
  await press(page, "Save the rule");
  await expect(page.getByText("The rule is in force.")).toBeVisible();
  await inspect(page, "staff");
  await clerk.reload();
  await expect(clerk.getByRole("button", { name: "Set up an app" })).toBeVisible();

  await follow(page, "Check");
  await expect(page.getByText("All staff need an authenticator app.")).toBeVisible();
  await inspect(page, "check");
});

withProvider(
  "Entra ID's staff sign in only with an email of their own tenant, and a district can require that",
  async ({ page, smtp, provider }) => {
    await grantRole(COMMAND_LINE, EMAIL, "admin");
    // As Entra ID does, it sends no `email_verified` anywhere.
    let claims;
    provider.service.on("beforeTokenSigning", ({ payload }) => Object.assign(payload, { email: EMAIL }, claims));
    provider.service.on("beforeUserinfo", ({ body }) => Object.assign(body, { email: EMAIL }));
    const leave = () => press(page, "Staff: sign in with your district account");
    for (claims of [{}, { xms_edov: false }, { xms_edov: true, iss: `${provider.issuer.url}/another-tenant` }]) {
      await page.goto("/sign-in");
      await leave();
      await expect(page.getByText(/could not sign you in/)).toBeVisible();
    }
    claims = { xms_edov: true };
    await leave();
    await expect(office(page)).toBeVisible();
    await page.goto("/admin/staff");
    await expectReady(page);
    await page.getByLabel("Everyone uses their district account").check();
    await press(page, "Save the rule");
    await expect(page.getByText("The rule is in force.")).toBeVisible();
    await press(page, "Sign out");

    await signInByMail(page, smtp, EMAIL);
    await expect(page.getByText("Your role counts only when")).toBeVisible();
    await leave();
    await expect(office(page)).toBeVisible();
  },
);
