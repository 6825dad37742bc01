import path from "node:path";
import { sql } from "drizzle-orm";
import { expect, it, onTestFinished, vi } from "vitest";
import { db } from "@/db/client";
import { backups } from "@/db/schema";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { applySettings, settings } from "@/lib/server/platform/settings";
import { startRelay, TEST_CHAIN } from "@/test/support/beacon";
import { fairseatWith, temporaryFolder } from "@/test/support/cli";
import { startStandIn } from "@/test/support/http-stand-in";
import { ADMIN } from "@/test/support/rounds";
import { useServices } from "@/test/support/services";
import { startSmtpServer } from "@/test/support/smtp";
import { startTwilio } from "@/test/support/twilio";
import { useDatabase } from "@/test/support/use-database";
import { runChecks } from "./run-checks";

useDatabase();

async function started(starting) {
  const service = await starting;
  onTestFinished(service.close);
  return service;
}

const findings = async (messages) =>
  Object.fromEntries(
    (await runChecks(ADMIN, messages)).map(({ subject, status, words }) => [subject, `${status}: ${words}`]),
  );

it("tries each service, and names the setting to fix when one fails", async () => {
  const [smtp, twilio, relay] = await Promise.all([startSmtpServer(), startTwilio(), startRelay()].map(started));
  const site = await started(
    startStandIn(({ url, headers }) => {
      if (url.pathname === "/api/health") return [200, { ok: true }];
      if (url.pathname === "/token")
        return [
          400,
          { error: headers.authorization === `Basic ${btoa("app:right")}` ? "invalid_grant" : "invalid_client" },
        ];
      return [200, { issuer: url.origin, authorization_endpoint: url.origin, token_endpoint: `${url.origin}/token` }];
    }),
  );
  const env = {
    SMTP_URL: smtp.url,
    ...twilio.env,
    OIDC_ISSUER: site.url,
    OIDC_CLIENT_ID: "app",
    OIDC_CLIENT_SECRET: "right",
  };
  applySettings({ ...settings(), publicUrl: site.url, beacon: { relays: [relay.url], chain: TEST_CHAIN } });
  useServices(env);
  await grantRole(COMMAND_LINE, "director@example.org", "admin");
  await db().insert(backups).values({ encrypted: true });
  const matching = (patterns) =>
    Object.fromEntries(Object.entries(patterns).map(([subject, pattern]) => [subject, expect.stringMatching(pattern)]));

  expect(await findings()).toEqual(
    matching({
      Database: /^good/,
      Mail: /^good/,
      Texts: /^good/,
      "Staff’s provider": /^good/,
      "Beacon relays": /^warn.*trial network/,
      "Public address": /^warn: Only this machine/,
      Clock: /^good.*a beacon relay agree/,
      "Last backup": /^good/,
      "Staff and district": /^warn: A mailbox alone/,
    }),
  );
  expect([smtp.mails, twilio.texts]).toEqual([[], []]);
  await findings({ mailTo: "it@example.org", textTo: "202 555 0123" });
  expect([smtp.mails.length, twilio.texts.length]).toEqual([1, 1]);

  await smtp.close();
  relay.answer = "wrong round";
  applySettings({ ...settings(), publicUrl: twilio.url });
  useServices({ ...env, TWILIO_AUTH_TOKEN: "wrong", OIDC_CLIENT_SECRET: "wrong" });
  await db().execute(
    sql`with gone as (delete from staff_members) update backups set created_at = now() - interval '3 days'`,
  );
  vi.setSystemTime(Date.now() - 120_000);
  onTestFinished(() => void vi.useRealTimers());
  expect(await findings()).toMatchObject(
    matching({
      Mail: /^bad.*SMTP_URL/,
      Texts: /^bad: 20003.*TWILIO/,
      "Staff’s provider": /^bad.*OIDC_CLIENT_SECRET/,
      "Beacon relays": /^bad.*BEACON_RELAYS/,
      "Public address": /^bad.*something else answers/,
      Clock: /^bad.*NTP/,
      "Last backup": /^warn: It is 72 hours old/,
      "Staff and district": /^bad.*admin add/,
    }),
  );
});

it("on the command line, goes on without a database, exits with 1, and knows of a backup", async () => {
  const closed = await startSmtpServer();
  await closed.close();
  const env = {
    SMTP_URL: closed.url,
    MAIL_FROM: "enroll@example.org",
    BEACON_RELAYS: "none",
    DATABASE_URL: settings().databaseUrl,
  };
  const check = (more) => fairseatWith({ ...env, ...more }, "check", "--port", String(closed.port));
  expect(check({ DATABASE_URL: `postgres://nobody:hidden@127.0.0.1:${closed.port}/none` })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^FIX +Database: Cannot reach(?![^]*hidden)[^]*\nFIX +Mail/),
  });
  expect(check({ SMTP_URL: "" })).toMatchObject({ status: 2, stderr: expect.stringContaining("SMTP_URL is missing") });
  fairseatWith(env, "backup", path.join(temporaryFolder(), "backup.gz"));
  expect(check().stdout).toContain("warn Last backup: It was made within the hour, but is not encrypted");
});
