import "server-only";
import { and, count, desc, eq, gt, isNull, not, sql, type SQL } from "drizzle-orm";
import { db, one, type Transaction } from "@/db/client";
import { applications, districtSchools, letters, notices, officeMessages, users } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import {
  type Audience,
  AUDIENCES,
  audiencesFor,
  messageForm,
  type MessageValues,
  needsSchool,
} from "@/lib/domain/casework/message-form";
import type { Wordings } from "@/lib/domain/notices/office-message";
import { InputError } from "@/lib/domain/platform/input-error";
import { type Preview, previewOf } from "@/lib/domain/platform/preview";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { type Actor, authorize } from "@/lib/server/access/actor";
import { noticeEach } from "@/lib/server/notices/enqueue-notices";
import { recordAudit } from "@/lib/server/platform/audit";
import { chooseLocale, englishName, languages } from "@/lib/server/platform/languages";
import { previewOrApply } from "@/lib/server/platform/preview";
import { lockRound } from "@/lib/server/rounds/round";

function membersOf(group: Audience, yearId: number, schoolId: string): SQL {
  const has = (table: SQL, which: SQL): SQL =>
    sql`exists (select from ${table} where year_id = ${yearId} and child_id = applications.child_id and ${which})`;
  return {
    everyone: sql`true`,
    unsubmitted: sql`applications.submitted_ranking is distinct from applications.ranking`,
    unplaced: not(has(sql`seats`, sql`status = 'held'`)),
    unanswered: has(sql`seats`, sql`(status = 'offered' or (status = 'held' and accepted_at is null))`),
    seated: has(sql`seats`, sql`status = 'held' and school_id = ${schoolId}`),
    waiting: has(sql`waits`, sql`school_id = ${schoolId}`),
  }[group];
}

/** Counts what was queued, and shows each language as its readers will get it. */
async function describeSending(tx: Transaction, messageId: number, wordings: Wordings): Promise<(string | false)[]> {
  const isOurs = sql`kind = 'message' and (details->>'messageId')::int = ${messageId}`;
  const queued = await tx
    .select({ channel: notices.channel, locale: users.locale, count: count() })
    .from(notices)
    .leftJoin(users, eq(users.email, notices.email))
    .where(isOurs)
    .groupBy(notices.channel, users.locale);
  const total = (rows: typeof queued): number => rows.reduce((sum, row) => sum + row.count, 0);
  const texts = total(queued.filter(({ channel }) => channel === "text"));
  return [
    `Mails: ${total(queued) - texts}. Letters for staff to print: ${await tx.$count(letters, isOurs)}.`,
    texts > 0 && `Texts: ${texts}. A text only says that there is a message, which the family signs in to read.`,
    ...Array.from(languages().keys(), (locale) => {
      const readers = total(queued.filter((row) => chooseLocale(row.locale) === locale));
      const own = wordings[locale];
      return own
        ? `In ${englishName(locale)} (${readers}): “${own.subject}”\n${own.body}`
        : readers > 0 && `${englishName(locale)} is empty, so its readers (${readers}) get the English.`;
    }),
  ];
}

export function sendMessage(
  actor: Actor,
  roundId: number,
  values: MessageValues,
  confirmed: boolean,
): Promise<Preview> {
  authorize(actor, "manage", onRound(roundId));
  const { group, schoolId, grade, wordings: given } = messageForm.parse(values);
  const written = given.filter(({ locale, body }) => body && languages().has(locale));
  const wordings = Object.fromEntries(
    written.map(({ locale, subject, body }) => [locale, { subject, body }]),
  ) as Wordings;
  if (!wordings.en) throw new InputError("Write the message in English too.");

  return previewOrApply(confirmed, async (tx) => {
    const round = await lockRound(tx, roundId, "shared");
    if (!round.isPublic) throw new InputError("Families cannot see this round yet.");
    if (!audiencesFor(hasReached(round.state, "published")).includes(group))
      throw new InputError("The round has no such group now. Load the page again.");
    const [school] = needsSchool(group)
      ? await tx.select().from(districtSchools).where(eq(districtSchools.id, schoolId))
      : [];
    const audience = [AUDIENCES[group], school?.name, grade && `grade ${grade}`].filter(Boolean).join(", ");

    // Held to the end, so that a second press finds the first one's message.
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('fairseat messages'), ${round.id})`);
    const same = and(
      eq(officeMessages.roundId, round.id),
      eq(officeMessages.audience, audience),
      eq(officeMessages.wordings, wordings),
    );
    if (await tx.$count(officeMessages, and(same, gt(officeMessages.createdAt, sql`now() - interval '1 hour'`))))
      throw new InputError("This message was sent to this group within the last hour.");

    const which = and(
      eq(applications.roundId, round.id),
      eq(applications.erased, false),
      isNull(applications.withdrawnAt),
      grade ? eq(applications.grade, grade) : undefined,
      membersOf(group, round.yearId, schoolId),
    );
    const members = await tx
      .select({ id: applications.studentId })
      .from(applications)
      .where(which)
      .orderBy(applications.studentId);
    if (members.length === 0) throw new InputError("No child is in this group.");
    const { id: messageId } = one(
      await tx
        .insert(officeMessages)
        .values({ roundId: round.id, audience, wordings, children: members.length })
        .returning(),
    );
    await noticeEach(tx, { kind: "message", messageId }, which);
    await recordAudit(tx, actor, {
      action: "message.sent",
      roundId: round.id,
      details: { messageId, audience, children: members.length },
    });
    return previewOf(
      [`To: ${audience}.`, ...(await describeSending(tx, messageId, wordings))],
      members.map(({ id }) => id),
    );
  });
}

export function listSentMessages(actor: Actor, roundId: number): Promise<(typeof officeMessages.$inferSelect)[]> {
  authorize(actor, "read", onRound(roundId));
  return db().select().from(officeMessages).where(eq(officeMessages.roundId, roundId)).orderBy(desc(officeMessages.id));
}
