import "server-only";
import { eq, sql, type SQL } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications, notices } from "@/db/schema";
import { defineJob } from "../platform/jobs";
import type { Notice } from "./notice-text";
import { guardianChannels, isReachable } from "./reach";

// Each of these takes the transaction of the change that causes the notice, so neither happens without the other.

/** One sender works through the notices at a time, across all servers. */
export const sendNoticesJob = defineJob<void>("sendNotices", { queue: "mail" });

export function wakeSender(tx: Transaction, runAt?: Date): Promise<void> {
  return sendNoticesJob.enqueue(tx, undefined, { runAt, key: runAt && "mail" });
}

export async function noticeOne(
  tx: Transaction,
  applicationId: string,
  email: string,
  { kind, ...details }: Notice,
): Promise<void> {
  await tx.insert(notices).values({ kind, applicationId, email, details });
  await wakeSender(tx);
}

/** Mail to a whole round waits behind mail that one family is expecting. */
const BULK: Notice["kind"][] = [
  "results",
  "unsubmitted",
  "answerDue",
  "amended",
  "cancelled",
  "moved",
  "yearClosed",
  "message",
];
/** Results and offers have letters of their own, and a reminder by post would come too late. */
const BY_LETTER: Notice["kind"][] = [
  "released",
  "offerLapsed",
  "offerReplaced",
  "seatEnded",
  "amended",
  "cancelled",
  "moved",
  "corrected",
  "merged",
  "yearClosed",
  "siblingPriority",
  "siblingPriorityEnded",
  "message",
];

/**
 * Tells the family of every application that `which` picks out of `applications`, withdrawn ones aside. A family that no
 * channel reaches gets a letter for staff to send.
 * @param once Keeps a reminder from going to a guardian twice.
 */
export async function noticeEach(
  tx: Transaction,
  { kind, ...details }: Notice,
  which: SQL | undefined,
  once?: string,
): Promise<void> {
  const json = sql`${JSON.stringify(details)}::jsonb`;
  // The office's message names no child, so a guardian of several gets it once.
  const { count } = await tx.execute(sql`
    insert into notices (kind, application_id, email, channel, details, bulk, once)
    select ${kind === "message" ? sql`distinct on (guardians.email, channel)` : sql``}
      ${kind}, applications.id, guardians.email, channel, ${json}, ${BULK.includes(kind)}, ${once ?? null}
    from applications join guardians using (child_id), ${guardianChannels()}
    where applications.withdrawn_at is null and ${which}
    on conflict do nothing`);
  if (count > 0) await wakeSender(tx);
  if (!BY_LETTER.includes(kind)) return;
  await tx.execute(sql`
    insert into letters (kind, application_id, details)
    select ${kind}, applications.id, ${json} from applications
    where withdrawn_at is null and not erased and ${which}
      and not ${isReachable(sql`applications.child_id`)}`);
}

export function noticeGuardians(tx: Transaction, applicationId: string, notice: Notice, once?: string): Promise<void> {
  return noticeEach(tx, notice, eq(applications.id, applicationId), once);
}
