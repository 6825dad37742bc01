import { sql } from "drizzle-orm";
import { beforeEach, expect, it } from "vitest";
import { db } from "@/db/client";
import { getDistrict } from "@/lib/server/district/get-district";
import { sendCode } from "@/lib/server/sign-in/send-code";
import { ADMIN, child, school, seedRound } from "@/test/support/rounds";
import { passTime, useServices } from "@/test/support/services";
import { startSmtpServer } from "@/test/support/smtp";
import { useDatabase } from "@/test/support/use-database";
import { forecastNotices } from "./forecast";
import { reviewNotices, setMailRate } from "./manage-notices";
import { channelState, paceOf } from "./pace";
import { sendNotices } from "./send-notices";

useDatabase();

let smtp;
beforeEach(async () => {
  smtp = await startSmtpServer();
  useServices({ SMTP_URL: smtp.url });
  return () => smtp.close();
});

const publish = (count) =>
  seedRound({
    state: "published",
    schools: [school("A", 1)],
    children: Array.from({ length: count }, (_, index) => child(`child${index}`, ["A"])),
  });
const askForCode = () => sendCode({ address: "late@example.org", code: "1", link: "/", locale: "en" });
const noticeMails = () => smtp.mails.filter(({ to }) => to.startsWith("child")).map(({ to }) => to);
const forecast = async () => (await forecastNotices(ADMIN))[0];

it("pauses at a cap, slows down to leave room for codes, and loses nothing to an outage meanwhile", async () => {
  await publish(24);
  smtp.cap.left = 10;
  await sendNotices();
  expect(await reviewNotices(ADMIN)).toMatchObject({ sent: 10, failed: 0 });
  const { lastAt, pause, ...rest } = await forecast();
  expect(rest).toMatchObject({ waiting: 14, isSlowed: true, pace: { perMinute: 8, perDay: null } });
  expect([pause.cause, lastAt - pause.until]).toEqual(["cap", 60_000]);

  smtp.cap.left = 10;
  await sendNotices();
  expect(smtp.mails, "nothing goes during the pause").toHaveLength(10);
  await passTime("70 seconds");
  await sendNotices();
  await askForCode();
  expect([noticeMails().length, smtp.cap.left]).toEqual([18, 1]);

  const before = noticeMails();
  await smtp.close();
  for (let tries = 0; tries < 15; tries++) {
    await passTime("5 minutes");
    await sendNotices();
  }
  expect((await forecast()).pause.cause).toBe("fault");
  smtp = await startSmtpServer(smtp.port);
  await passTime("5 minutes");
  await sendNotices();
  const all = [...before, ...noticeMails()];
  expect([all.length, new Set(all).size]).toEqual([24, 24]);
  expect(await reviewNotices(ADMIN)).toMatchObject({ sent: 24, failed: 0, problems: [] });
});

it("takes a cap that outlasts its pause for the day's, until the admin says otherwise", async () => {
  await publish(110);
  await db().execute(sql`update notices set sent_at = now() - interval '3 hours' where id <= 100`);
  Object.assign(smtp.cap, { left: 0, code: 550, words: "5.4.5 Daily user sending limit exceeded" });
  await sendNotices();
  await passTime("70 seconds");
  await sendNotices();
  const { pace, lastAt } = await forecast();
  expect(pace.perDay).toBe(80);
  expect(Math.round((lastAt - Date.now()) / 3_600_000)).toBe(21);
  smtp.cap.left = Infinity;
  await setMailRate(ADMIN, { mailPerMinute: "600", mailPerDay: "" });
  await sendNotices();
  expect(smtp.mails).toHaveLength(10);
});

it("keeps a fifth of a stated daily cap for codes", async () => {
  await publish(12);
  await setMailRate(ADMIN, { mailPerMinute: "600", mailPerDay: "10" });
  smtp.cap.left = 10;
  await sendNotices();
  await passTime("1 hour");
  await sendNotices();
  await askForCode();
  expect([noticeMails().length, smtp.cap.left]).toEqual([8, 1]);
});

it("knows the caps of Microsoft 365 by its name", async () => {
  useServices({ SMTP_URL: "smtp://smtp.office365.com:587" });
  expect(paceOf(await channelState("mail"), await getDistrict())).toEqual({ perMinute: 24, perDay: 8000 });
});
