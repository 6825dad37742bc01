import { sql } from "drizzle-orm";
import { TOTP } from "otpauth";
import { beforeEach, expect, it } from "vitest";
import { db } from "@/db/client";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { NotFound } from "@/lib/server/platform/errors";
import { settings } from "@/lib/server/platform/settings";
import { fairseatWith } from "@/test/support/cli";
import { sessionOf } from "@/test/support/services";
import { useDatabase } from "@/test/support/use-database";
import { beginEnrolment, finishEnrolment, passFactor, recoveryCodesLeft, removeFactor } from "./second-factor";
import { setStaffRule } from "./staff-rule";

useDatabase();

const EMAIL = "director@example.org";
beforeEach(() => grantRole(COMMAND_LINE, EMAIL, "admin").then(() => {}));

async function enrol(visitor) {
  const app = new TOTP({ secret: (await beginEnrolment(visitor)).secret });
  const first = app.generate();
  return {
    first,
    next: () => app.generate({ timestamp: Date.now() + 30_000 }),
    recovery: await finishEnrolment(visitor, { code: first }),
  };
}

it("withholds the role until the app's code or a recovery code is given, and takes each once", async () => {
  const [own, older] = [await sessionOf(EMAIL), await sessionOf(EMAIL)];
  expect(own.role, "nothing is asked until it is set up").toBe("admin");
  const { first, next, recovery } = await enrol(own);
  expect(await own.again()).toMatchObject({ role: "admin" });
  const stranger = await older.again();
  expect(stranger).toMatchObject({ role: null, missing: "factor" });
  for (const attempt of [
    () => beginEnrolment(stranger),
    () => removeFactor(stranger, EMAIL),
    () => setStaffRule(stranger, { rule: "any" }),
  ])
    await expect(attempt()).rejects.toThrow(NotFound);
  await expect(passFactor(stranger, { code: first })).rejects.toThrow("wrong or used");

  for (const code of [next(), recovery[0].toLowerCase()]) {
    const sessions = [await sessionOf(EMAIL), await sessionOf(EMAIL)];
    await Promise.allSettled(sessions.map((session) => passFactor(session, { code })));
    expect((await Promise.all(sessions.map(async ({ again }) => (await again()).role))).sort()).toEqual([
      "admin",
      null,
    ]);
  }
  expect(await recoveryCodesLeft(own)).toBe(9);
});

it("stops guessing", async () => {
  const { next } = await enrol(await sessionOf(EMAIL));
  for (let tries = 0; tries < 10; tries++)
    await expect(passFactor(await sessionOf(EMAIL), { code: "guess" })).rejects.toThrow("wrong");
  await expect(passFactor(await sessionOf(EMAIL), { code: next() })).rejects.toThrow("tooMany");
});

it("holds every role to the district's rule, which only an admin who meets it can set", async () => {
  await grantRole(COMMAND_LINE, "clerk@example.org", "staff");
  const [admin, clerk] = [await sessionOf(EMAIL), await sessionOf("clerk@example.org")];
  await expect(setStaffRule(admin, { rule: "factor" })).rejects.toThrow("your own authenticator");
  await expect(setStaffRule(admin, { rule: "provider" })).rejects.toThrow("district account");
  await enrol(admin);
  await setStaffRule(admin, { rule: "factor" });
  expect(await clerk.again()).toMatchObject({ role: null, missing: "enrol" });
  await enrol(await clerk.again());
  expect(await clerk.again()).toMatchObject({ role: "staff" });
  expect(await sessionOf("parent@example.org")).toMatchObject({ missing: null });

  await setStaffRule(await sessionOf(EMAIL, { method: "provider", passedFactor: true }), { rule: "provider" });
  expect(await clerk.again()).toMatchObject({ role: null, missing: "provider" });
});

it("lets whoever has the server back in", async () => {
  const admin = await sessionOf(EMAIL, { method: "provider" });
  await enrol(admin);
  await setStaffRule(admin, { rule: "provider" });
  const recover = (...args) => fairseatWith({ DATABASE_URL: settings().databaseUrl }, "admin", "recover", ...args);
  expect(recover("nobody@example.org")).toMatchObject({ status: 2, stderr: expect.stringContaining("has no role") });
  expect(recover(EMAIL).stdout).toMatch(/is removed[^]*--allow-mail/);
  expect(await admin.again()).toBeNull();
  recover(EMAIL, "--allow-mail");
  expect(await sessionOf(EMAIL)).toMatchObject({ role: "admin" });
});

it("ends a staff session after 12 hours, and not a family's", async () => {
  const [admin, parent] = [await sessionOf(EMAIL), await sessionOf("parent@example.org")];
  await db().execute(sql`update sessions set created_at = now() - interval '12 hours'`);
  expect([await admin.again(), await parent.again()]).toMatchObject([null, { email: "parent@example.org" }]);
});
