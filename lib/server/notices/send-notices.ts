import "server-only";
import { and, eq, isNull, lte, min, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { db, one, type Transaction } from "@/db/client";
import { applications, children, notices, users } from "@/db/schema";
import { getDistrict, type District } from "../district/get-district";
import { chooseLocale, translatorFor } from "../platform/languages";
import { withinLimit } from "../platform/rate-limit";
import { sendMail } from "../platform/send-mail";
import { settings } from "../platform/settings";
import { wakeSender } from "./enqueue-notices";
import { noticeText, type Notice } from "./notice-text";

const NOTICES_PER_JOB = 100;
const MOST_ATTEMPTS = 12;
const RATE_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 5 * 60_000;

const isWaiting = and(isNull(notices.sentAt), isNull(notices.failedAt));

interface SmtpError extends Error {
  command?: string;
  responseCode?: number;
}

const backOff = (attempts: number): number => Math.min(LONGEST_PAUSE_MS, 1000 * 2 ** attempts);

/**
 * Sends the notice that is next, with its row locked until it is marked, so only a crash in between can send it twice.
 * Returns how long to wait before another: 0 to go on, or null if none is due.
 */
async function sendNext(tx: Transaction, district: District): Promise<number | null> {
  const [row] = await tx
    .select()
    .from(notices)
    .where(and(isWaiting, lte(notices.dueAt, sql`now()`)))
    .orderBy(notices.bulk, notices.id)
    .limit(1)
    .for("update", { skipLocked: true });
  if (!row) return null;
  const mark = (changes: PgUpdateSetSource<typeof notices>) =>
    tx.update(notices).set(changes).where(eq(notices.id, row.id));
  if (!(await withinLimit("notices", "district", district.mailPerMinute))) return RATE_PAUSE_MS;

  const reader = one(
    await tx
      .select({ child: children.firstName, locale: users.locale })
      .from(applications)
      .innerJoin(children, eq(children.id, applications.childId))
      .leftJoin(users, eq(users.email, row.email))
      .where(eq(applications.id, row.applicationId)),
  );
  const notice = { kind: row.kind, ...row.details } as Notice;
  const locale = chooseLocale(reader.locale ?? notice.locale);
  const t = translatorFor(locale, district.timeZone);
  const text = noticeText(t, notice, {
    district: district.name,
    child: reader.child ?? t("common.yourChild"),
    link: `${settings().publicUrl}/family`,
  });
  const attempts = row.attempts + 1;
  const error = await sendMail({ to: row.email, locale, ...text }).then(
    () => null,
    (thrown: SmtpError) => thrown,
  );
  if (!error) {
    await mark({ attempts, sentAt: sql`now()`, failure: null });
    return 0;
  }

  const failure = error.message.slice(0, 300);
  const aboutThisMail = error.responseCode !== undefined && ["RCPT TO", "DATA"].includes(error.command ?? "");
  if (!aboutThisMail) {
    // The server is down or refuses us. Every notice would fail alike, so all of them wait, for as long as it takes.
    await mark({ attempts, failure });
    return backOff(attempts);
  }
  const hopeless = error.responseCode! >= 500 || attempts >= MOST_ATTEMPTS;
  await mark({
    attempts,
    failure,
    failedAt: hopeless ? sql`now()` : null,
    dueAt: new Date(Date.now() + attempts * backOff(attempts)),
  });
  return 0;
}

/** Sends what is due, and leaves a job for what is not. */
export async function sendNotices(): Promise<void> {
  const district = await getDistrict();
  let pause: number | null = 0;
  for (let sent = 0; pause === 0 && sent < NOTICES_PER_JOB; sent++)
    pause = await db().transaction((tx) => sendNext(tx, district));
  const soonest = Date.now() + (pause ?? 0);
  await db().transaction(async (tx) => {
    const { dueAt } = one(
      await tx
        .select({ dueAt: min(notices.dueAt) })
        .from(notices)
        .where(isWaiting),
    );
    if (dueAt) await wakeSender(tx, new Date(Math.max(soonest, dueAt.getTime())));
  });
}
