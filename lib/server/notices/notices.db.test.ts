import { eq, sql } from "drizzle-orm";
import { expect, it, onTestFinished } from "vitest";
import { db } from "@/db/client";
import { applications, demoMail, offerRules as rulesTable, rounds, seats } from "@/db/schema";
import { ADMIN, advance, child, guardian, school, seedRound } from "@/test/support/rounds";
import { offerRules } from "@/test/support/seats";
import { passTime } from "@/test/support/services";
import { startSmtpServer } from "@/test/support/smtp";
import { useDatabase } from "@/test/support/use-database";
import { rememberLocale } from "../access/sessions";
import { applySettings, settings } from "../platform/settings";
import { addSeats, saveOfferRules } from "../seats/manage-seats";
import { resendNotices, reviewNotices, setMailRate } from "./manage-notices";
import { queueReminders } from "./reminders";
import { sendNotices } from "./send-notices";

useDatabase();

const seed = (state) =>
  seedRound({
    state,
    schools: [school("Hidden", 1)],
    children: [
      child("Ana", ["Hidden"], { siblingSchools: ["Hidden"], address: "1 Hidden Road" }),
      child("Ben", ["Hidden"]),
      child("Cam", []),
    ],
  });

async function sent() {
  await sendNotices();
  return (await db().delete(demoMail).returning()).map(({ recipient, subject, body }) => ({
    recipient,
    subject,
    body,
  }));
}

it("tells each family in its own language, naming no school or address, at the district's rate", async () => {
  await rememberLocale((await guardian("ben@example.org")).userId, "es");
  await seed("published");
  await setMailRate(ADMIN, { mailPerMinute: "2" });
  const first = await sent();
  expect(first).toHaveLength(2);
  await passTime("1 minute");
  const all = [...first, ...(await sent())];
  expect(Object.fromEntries(all.map(({ recipient, subject }) => [recipient[0], subject.split(" (")[0]]))).toEqual({
    a: "Your result is ready",
    b: "Su resultado está listo",
    c: "Your result is ready",
  });
  expect(JSON.stringify(all)).not.toContain("Hidden");
});

it("reminds once of an unsubmitted list, an unanswered seat and an offer about to lapse", async () => {
  const { roundId, ids } = await seed("open");
  const reminded = async () => {
    await Promise.all([queueReminders(), queueReminders()]);
    return (await sent()).map(({ recipient, subject }) => `${recipient[0]}: ${subject.split(" (")[0]}`).sort();
  };
  await db()
    .update(applications)
    .set({ createdAt: sql`now() - interval '1 day'` });
  expect(await reminded()).toEqual([]);
  await db()
    .update(rounds)
    .set({ closesAt: sql`now() + interval '1 day'` });
  expect(await reminded()).toEqual(["c: Your school list is not submitted"]);

  await saveOfferRules(ADMIN, roundId, offerRules());
  await advance(roundId, "published");
  await addSeats(ADMIN, roundId, "K", "Hidden", { seats: "1", type: "", reason: "A new room." });
  expect(await reminded()).toContain("b: You have an offer");
  await db()
    .update(rulesTable)
    .set({ acceptBy: sql`now() + interval '1 day'` });
  await db()
    .update(seats)
    .set({ createdAt: sql`now() - interval '50 hours'`, lapsesAt: sql`now() + interval '22 hours'` })
    .where(eq(seats.applicationId, ids.Ben));
  expect(await reminded()).toEqual(["a: Please tell us if you want your seat", "b: Your offer ends soon"]);
  expect(await reminded()).toEqual([]);
});

it("shows a refused address as failed, goes on with the rest, and sends it again on request", async () => {
  const smtp = await startSmtpServer();
  onTestFinished(smtp.close);
  smtp.unknown.add("ben@example.org");
  applySettings({ ...settings(), mail: { smtpUrl: smtp.url, from: "enroll@example.org" } });
  await seed("published");
  await Promise.all([sendNotices(), sendNotices()]);
  expect(await reviewNotices(ADMIN)).toMatchObject({
    sent: 2,
    failed: 1,
    problems: [{ email: "ben@example.org", failure: expect.stringContaining("550") }],
  });

  smtp.unknown.clear();
  await resendNotices(ADMIN, null);
  await sendNotices();
  expect(smtp.mails.map(({ to }) => to[0]).sort()).toEqual(["a", "b", "c"]);
});
