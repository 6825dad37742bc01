import { eq, sql } from "drizzle-orm";
import { beforeEach, expect, it } from "vitest";
import { db } from "@/db/client";
import { demoMail, notices } from "@/db/schema";
import { wallClock } from "@/lib/domain/platform/wall-clock";
import { COMMAND_LINE } from "@/lib/server/access/actor";
import { ensureUser, findVisitor } from "@/lib/server/access/sessions";
import { grantRole } from "@/lib/server/access/staff-roles";
import { NotFound } from "@/lib/server/platform/errors";
import { settings } from "@/lib/server/platform/settings";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { lapseOffers } from "@/lib/server/seats/lapse-offers";
import { resultLetters } from "@/lib/server/seats/result-letters";
import { listSeatChores, startOfferClock } from "@/lib/server/seats/seat-chores";
import { adapterFor } from "@/lib/server/sign-in/adapter";
import {
  askForSecondAddress,
  chooseChannels,
  confirmSecondAddress,
  removeSecondAddress,
} from "@/lib/server/sign-in/contact";
import { sendCode } from "@/lib/server/sign-in/send-code";
import { ADMIN, child, school, seedRound } from "@/test/support/rounds";
import { decline } from "@/test/support/seats";
import { passTime, sessionOf, useServices } from "@/test/support/services";
import { startTwilio, twilioSignature } from "@/test/support/twilio";
import { useDatabase } from "@/test/support/use-database";
import { noticeGuardians } from "./enqueue-notices";
import { forecastNotices } from "./forecast";
import { sendNotices } from "./send-notices";
import { takeTextCallback } from "./text-callbacks";
import { isStopped } from "./text-consent";

useDatabase();

const PHONE = "+12025550123";
let twilio;
beforeEach(async () => {
  twilio = await startTwilio();
  useServices(twilio.env);
  return twilio.close;
});

/** Ana holds the only seat, and Ben's family, which has only a phone, waits for it. */
async function seed({ agrees = true } = {}) {
  if (agrees) await chooseChannels(await sessionOf(PHONE), { channels: "text" }, "en");
  const children = [
    child("Ana", ["Hidden"], { siblingSchools: ["Hidden"] }),
    child("Ben", ["Hidden"], { guardianEmail: PHONE, address: "1 Hidden Road" }),
  ];
  const seeded = await seedRound({ state: "published", schools: [school("Hidden", 1)], children });
  await sendNotices();
  twilio.texts.length = 0;
  await decline(seeded.ids.Ana);
  return seeded;
}

function callBack(url, fields, token) {
  return takeTextCallback(
    url.replace(settings().publicUrl, ""),
    new URLSearchParams(fields),
    twilioSignature(url, fields, token),
  );
}
const reply = (Body, token) => callBack(`${settings().publicUrl}/api/texts`, { From: PHONE, Body }, token);
const untold = async (yearId) => (await listSeatChores(ADMIN, yearId)).untold.map(({ studentId }) => studentId);
const offerOf = async (id) => (await seatsOfChild(id)).offers[0];

async function runOut() {
  await db().execute(sql`update seats set lapses_at = now() where lapses_at is not null`);
  await lapseOffers();
}

it("texts an offer without naming the child, school or address, and then lets it lapse", async () => {
  const { ids } = await seed();
  await sendNotices();
  expect(twilio.textsTo(PHONE)).toEqual([
    expect.stringMatching(
      /^You have an offer \(Test District\)\nPlease act by .+\nhttp\S+\/family\nReply STOP to stop texts.$/,
    ),
  ]);
  expect(twilio.texts[0].Body).toMatch(/^[ -~\n]+$/);
  expect(await ensureUser(PHONE)).toMatchObject({
    textConsent: expect.stringContaining("I agree to get texts from Test District"),
  });
  await runOut();
  expect(await offerOf(ids.Ben)).toBeUndefined();
});

it("texts nobody who has not agreed, and gives staff the offer and the letter", async () => {
  const { ids, yearId, roundId } = await seed({ agrees: false });
  await sendNotices();
  expect(twilio.texts).toEqual([]);
  expect([await untold(yearId), (await offerOf(ids.Ben)).lapsesAt]).toEqual([["Ben"], null]);
  expect((await resultLetters(ADMIN, { roundId, schoolId: "Hidden" })).letters).toHaveLength(1);
});

it.each([
  ["a bad number", () => twilio.refusals.set(PHONE, [400, 21211])],
  ["an opt-out that only Twilio knows of", () => twilio.refusals.set(PHONE, [400, 21610])],
  ["a STOP while it waits", () => reply(" Stop! ")],
  [
    "a landline, with the reports out of order",
    async () => {
      await sendNotices();
      const { StatusCallback } = twilio.texts.pop();
      await callBack(StatusCallback, { MessageStatus: "undelivered", ErrorCode: "30006" });
      await callBack(StatusCallback, { MessageStatus: "sent" });
    },
  ],
])("after %s, the offer does not lapse until staff have told the family", async (_, fail) => {
  const { ids, yearId } = await seed();
  await fail();
  await sendNotices();
  await lapseOffers();
  expect(twilio.texts).toEqual([]);
  expect([await untold(yearId), (await offerOf(ids.Ben)).lapsesAt]).toEqual([["Ben"], null]);
  await startOfferClock(ADMIN, ids.Ben);
  await lapseOffers();
  expect(await untold(yearId)).toEqual([]);
  await runOut();
  expect(await offerOf(ids.Ben)).toBeUndefined();
});

it.each([
  [429, 20429],
  [503, 20500],
  [400, 29999],
])("waits out the answer %i, and the family still gets its full time", async (...refusal) => {
  const { ids } = await seed();
  twilio.refusals.set("*", refusal);
  await sendNotices();
  await runOut();
  const { lapsesAt } = await offerOf(ids.Ben);
  expect(Math.round((lapsesAt - Date.now()) / 3_600_000)).toBe(72);
  expect(await db().select().from(notices).where(eq(notices.kind, "offer"))).toMatchObject([
    { details: { answerBy: lapsesAt.toISOString() } },
  ]);
  twilio.refusals.clear();
  await passTime("1 minute");
  await sendNotices();
  expect(twilio.texts).toHaveLength(1);
});

it("hands staff an offer whose notice has waited for a day", async () => {
  const { yearId } = await seed();
  await db().execute(
    sql`with aged as (update seats set created_at = created_at - interval '25 hours') update notices set created_at = created_at - interval '25 hours'`,
  );
  await lapseOffers();
  expect(await untold(yearId)).toEqual(["Ben"]);
  await sendNotices();
  expect(twilio.texts[0].Body).not.toContain("Please act by");
});

it("keeps quiet hours and the day's limit for notices, but not for codes", async () => {
  await seed();
  const hour = Number(wallClock(new Date(), "America/New_York").slice(11, 13));
  for (const limit of [{ TEXT_HOURS: hour < 12 ? "20-21" : "8-9" }, { TEXT_NOTICES_PER_DAY: "1" }]) {
    useServices({ ...twilio.env, ...limit });
    await sendNotices();
    await sendCode({ address: PHONE, code: "12345678", locale: "en" });
    expect(twilio.texts.splice(0).map(({ Body }) => Body.slice(0, 8))).toEqual(["12345678"]);
    expect((await forecastNotices(ADMIN))[1].lastAt - Date.now()).toBeGreaterThan(3_600_000);
  }
});

it("honours STOP and START only from Twilio, for codes too", async () => {
  await chooseChannels(await sessionOf(PHONE), { channels: "text" }, "en");
  await expect(reply("STOP", "another token")).rejects.toThrow(NotFound);
  await reply("please stop by the office");
  expect(await isStopped(PHONE)).toBe(false);
  await reply("cancel");
  await expect(sendCode({ address: PHONE, code: "1", locale: "en" })).rejects.toMatchObject({ code: "stopped" });
  await reply("START");
  await sendCode({ address: PHONE, code: "1", locale: "en" });
  expect(twilio.texts).toHaveLength(1);
});

async function addPhone(visitor) {
  const address = await askForSecondAddress(visitor, { address: "(202) 555-0123" }, { client: "home", locale: "en" });
  await expect(confirmSecondAddress(visitor, address, { code: "1" })).rejects.toThrow("code");
  await confirmSecondAddress(visitor, address, { code: twilio.texts.pop().Body.slice(0, 8) });
}

it("follows a guardian's choice of mail, text or both, and mails after a STOP", async () => {
  const { ids } = await seedRound({ schools: [school("A", 1)], children: [child("Ana", ["A"])] });
  const visitor = await sessionOf("ana@example.org");
  const told = async () => {
    await db().transaction((tx) => noticeGuardians(tx, ids.Ana, { kind: "corrected" }));
    await sendNotices();
    return [(await db().delete(demoMail).returning()).length, twilio.texts.splice(0).length];
  };
  await expect(chooseChannels(visitor, { channels: "text" }, "en")).rejects.toThrow("phone");
  await addPhone(visitor);
  expect(await told(), "a number is no consent").toEqual([1, 0]);
  for (const [channels, counts] of [
    ["both", [1, 1]],
    ["mail", [1, 0]],
    ["text", [0, 1]],
  ]) {
    await chooseChannels(visitor, { channels }, "en");
    expect(await told(), channels).toEqual(counts);
  }
  await reply("STOP");
  expect(await told()).toEqual([1, 0]);
});

it("signs a second address in to its account, but never to a role or past children of its own", async () => {
  await grantRole(COMMAND_LINE, "ana@example.org", "admin");
  const visitor = await sessionOf("ana@example.org");
  await addPhone(visitor);
  const adapter = adapterFor(false);
  expect(await adapter.getUserByEmail(PHONE)).toMatchObject({ id: visitor.userId });
  await adapter.createSession({ sessionToken: "by phone", userId: visitor.userId, expires: visitor.expires });
  expect(await findVisitor("by phone")).toMatchObject({ email: "ana@example.org", role: null, missing: "ownAddress" });

  await seedRound({ schools: [school("A", 1)], children: [child("Ben", ["A"], { guardianEmail: PHONE })] });
  expect(await adapterFor(false).getUserByEmail(PHONE)).toBeNull();
  await removeSecondAddress(visitor);
  expect(await findVisitor("by phone")).toBeNull();
  await expect(addPhone(visitor)).rejects.toThrow("addressTaken");
});
