import { reviewNotices } from "@/lib/server/notices/manage-notices";
import { isStopped } from "@/lib/server/notices/text-consent";
import { closeRound } from "@/lib/server/steps/close-round";
import { drawLottery } from "@/lib/server/steps/draw-lottery";
import { freezeRound } from "@/lib/server/steps/freeze-round";
import { matchRound } from "@/lib/server/steps/match-round";
import { publishRound } from "@/lib/server/steps/publish-round";
import { ADMIN, child, seedRound } from "@/test/support/rounds";
import { decline } from "@/test/support/seats";
import { useServices } from "@/test/support/services";
import { startTwilio, twilioSignature } from "@/test/support/twilio";
import { addHomeToDistrict, rankSchools, SCHOOLS, startApplication, submitList } from "./support/family";
import { expect, inspect, test as base } from "./support/fixtures";
import { expectReady, follow, press } from "./support/office";
import { signInByMail } from "./support/sign-in";

const NUMBER = "+12025550123";

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async twilio({}, use) {
    const twilio = await startTwilio();
    await use(twilio);
    twilio.close();
  },
  portalEnv: ({ twilio }, use) => use(twilio.env),
});

test("a family with only a phone number applies, is texted an offer and accepts it", async ({
  page,
  twilio,
  portal,
  request,
  pageAs,
  smtp,
}) => {
  useServices(twilio.env);
  await addHomeToDistrict();
  const { roundId, ids } = await seedRound({
    schools: SCHOOLS,
    children: [child("Ana", ["Near"], { siblingSchools: ["Near"] })],
  });
  await page.goto("/sign-in");
  await follow(page, "No email? Use your mobile number");
  await page.getByLabel("Mobile number").fill("+1 876 210 1234");
  await press(page, "Text me a code");
  await expect(page.getByRole("link", { name: "Enter a mobile number" })).toBeVisible();
  await inspect(page, "sign-in-phone");
  await page.getByLabel("Mobile number").fill("(202) 555-0123");
  await press(page, "Text me a code");
  await page.getByLabel("Text me when there is news").check();
  await page.getByLabel("Code", { exact: true }).fill("1");
  await press(page, "Sign in");
  await expect(page.getByText("wrong, used or too old")).toBeVisible();
  await inspect(page, "sign-in-phone-code");
  await page.getByLabel("Code", { exact: true }).fill(twilio.textsTo(NUMBER)[0].slice(0, 8));
  await press(page, "Sign in");
  await startApplication(page);
  await rankSchools(page, ["Near"]);
  await submitList(page);

  await closeRound(ADMIN, roundId);
  for (const step of [freezeRound, (...args) => drawLottery(...args, "1 2 3"), matchRound, publishRound])
    await step(ADMIN, roundId);
  await decline(ids.Ana);
  const textOf = (start) => twilio.textsTo(NUMBER).find((text) => text.startsWith(start));
  await expect.poll(() => textOf("You have an offer")).toBeDefined();
  await page.goto(/http\S+/.exec(textOf("You have an offer"))[0]);
  await follow(page, "Answer the offer");
  await press(page, "Accept Near School");
  await expect(page.getByRole("heading", { name: "Zoë has a seat at Near School" })).toBeVisible();
  expect(twilio.textsTo(NUMBER).join()).not.toMatch(/Near|Elm|Zoë/);

  await test.step("the office writes to the school's families", async () => {
    const admin = await pageAs("director@example.org", { role: "admin" });
    await admin.goto(`/admin/rounds/${roundId}/messages`);
    await expectReady(admin);
    await admin.getByLabel("To the families of").selectOption("seated");
    await admin.getByLabel("School", { exact: true }).selectOption("Near");
    await admin.getByLabel("Subject in English").fill("Visit Near School");
    await admin.getByLabel("Message in English").fill("Doors open at six.\n<b>Bring</b> your child.");
    await inspect(admin, "message-form");
    await press(admin, "See who is affected");
    await expect(admin.getByText("Texts: 1.")).toBeVisible();
    await inspect(admin, "message-preview");
    await press(admin, "Send the message");
    await expect.poll(() => textOf("A message from")).toBeDefined();
    await page.goto(/http\S+/.exec(textOf("A message from"))[0]);
    await expect(page.getByText("<b>Bring</b> your child.")).toBeVisible();
    await inspect(page, "family-messages");
  });

  await test.step("Twilio's reports and a STOP are taken only with its signature", async () => {
    const call = async (url, form, token) =>
      (
        await request.post(url, { form, headers: { "x-twilio-signature": twilioSignature(url, form, token) } })
      ).status();
    const stop = [`${portal.url}/api/texts`, { From: NUMBER, Body: "Stop", FromCity: "SAN JOSÉ" }];
    expect([await call(...stop, "another token"), await isStopped(NUMBER)]).toEqual([404, false]);
    expect(await call(...stop)).toBe(200);
    expect(await call(twilio.texts.at(-1).StatusCallback, { MessageStatus: "undelivered", ErrorCode: "30003" })).toBe(
      200,
    );
    expect((await reviewNotices(ADMIN)).problems).toMatchObject([
      { kind: "message", failure: expect.stringContaining("30003") },
    ]);
  });

  await test.step("the family adds an email, and signs in with it", async () => {
    await page.goto("/family");
    await inspect(page, "family-unreachable");
    await follow(page, "Choose how we reach you");
    await page.getByLabel("Email address").fill("zoe@example.org");
    await press(page, "Email me a code");
    await expect(page.getByLabel("Code")).toBeVisible();
    await inspect(page, "contact-code");
    await page.getByLabel("Code").fill(smtp.mailsTo("zoe@example.org")[0].text.slice(0, 8));
    await press(page, "Confirm");
    await expect(page.getByLabel("Both")).toBeChecked();
    await inspect(page, "contact");
    await press(page, "Sign out");
    await signInByMail(page, smtp, "zoe@example.org");
    await expect(page.getByRole("heading", { name: /Zoë/ })).toBeVisible();
  });
});
