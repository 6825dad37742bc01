import { eq } from "drizzle-orm";
import { expect, it, onTestFinished } from "vitest";
import { db } from "@/db/client";
import { demoMail, guardians, notices, officeMessages } from "@/db/schema";
import { rememberLocale } from "@/lib/server/access/sessions";
import { findChild } from "@/lib/server/applications/application";
import { listWaitingLetters } from "@/lib/server/notices/letters";
import { listOwnMessages } from "@/lib/server/notices/own-messages";
import { sendNotices } from "@/lib/server/notices/send-notices";
import { chooseChannels } from "@/lib/server/sign-in/contact";
import { publishRound } from "@/lib/server/steps/publish-round";
import { ADMIN, advance, child, guardian, school, seedRound } from "@/test/support/rounds";
import { sessionOf, useServices } from "@/test/support/services";
import { startTwilio } from "@/test/support/twilio";
import { useDatabase } from "@/test/support/use-database";
import { sendMessage } from "./send-message";

useDatabase();

const WORDINGS = [
  { locale: "en", subject: "Open day", body: "Come to {Hidden} <b>School</b>.\n\nAt six." },
  { locale: "es", subject: "Puertas abiertas", body: "Venga." },
  { locale: "ar", subject: "", body: "" },
];
const to = (group, schoolId = "") => ({ group, schoolId, grade: "", wordings: WORDINGS });

/** Ana has the seat. Ben and Bo have one guardian, and Cam has none. Dee lists nothing. */
const seed = (state) =>
  seedRound({
    state,
    schools: [school("A", 1)],
    children: [
      child("Ana", ["A"], { siblingSchools: ["A"] }),
      child("Ben", ["A"]),
      child("Bo", ["A"], { guardianEmail: "ben@example.org" }),
      child("Cam", ["A"], { guardianEmail: null }),
      child("Dee", []),
    ],
  });

it("previews each group without sending, and offers none that would give a result away", async () => {
  const { roundId } = await seed("open");
  const members = async (...group) => (await sendMessage(ADMIN, roundId, to(...group), false)).examples.join(" ");
  expect(await members("unsubmitted")).toBe("Dee");
  await advance(roundId, "matched");
  await expect(members("seated", "A")).rejects.toThrow("no such group");
  await publishRound(ADMIN, roundId);
  expect([
    await members("waiting", "A"),
    await members("seated", "A"),
    await members("unanswered"),
    await members("unplaced"),
  ]).toEqual(["Ben Bo Cam", "Ana", "Ana", "Ben Bo Cam Dee"]);
  expect([await db().$count(officeMessages), await db().$count(notices, eq(notices.kind, "message"))]).toEqual([0, 0]);
});

it("sends each guardian one, in their language, by mail, text or letter", async () => {
  const twilio = await startTwilio();
  onTestFinished(twilio.close);
  useServices(twilio.env);
  const { roundId, ids } = await seed("open");
  const [ben, ana, phone] = [
    await guardian("ben@example.org"),
    await guardian("ana@example.org"),
    await sessionOf("+12025550123"),
  ];
  await rememberLocale(ben.userId, "es");
  await rememberLocale(ana.userId, "ar");
  await chooseChannels(phone, { channels: "text" }, "en");
  await db()
    .insert(guardians)
    .values({ childId: (await findChild(ids.Dee)).childId, email: phone.email });

  const { effects } = await sendMessage(ADMIN, roundId, to("everyone"), true);
  expect(effects.join("\n")).toMatch(
    /Mails: 3\. Letters for staff to print: 1\.\nTexts: 1\.[^]*readers \(1\) get the English/,
  );
  await expect(sendMessage(ADMIN, roundId, to("everyone"), true)).rejects.toThrow("within the last hour");
  await sendNotices();
  const mails = await db().select().from(demoMail).orderBy(demoMail.recipient);
  expect(mails.map(({ subject }) => subject)).toEqual(["Open day", "Puertas abiertas", "Open day"]);
  expect(mails[0].body).toContain(WORDINGS[0].body);
  expect(twilio.texts).toMatchObject([
    {
      Body: expect.stringMatching(
        /^A message from the enrollment office \(Test District\)\n\S+\/family\/messages\nReply STOP/,
      ),
    },
  ]);
  expect(await listWaitingLetters(ADMIN, "es")).toMatchObject([{ notice: { wording: { body: "Venga." } } }]);
  expect(await listOwnMessages(phone, "en")).toMatchObject([{ subject: "Open day" }]);
  expect(await listOwnMessages(await guardian("stranger@example.org"), "en")).toEqual([]);
});
