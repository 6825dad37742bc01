import "server-only";
import { eq, sql, type SQL } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications, notices } from "@/db/schema";
import { defineJob } from "../platform/jobs";
import type { Notice } from "./notice-text";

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

/**
 * Tells the guardians of every child that `which` picks out of `applications`, withdrawn ones aside.
 * @param once Keeps a reminder from going to a guardian twice.
 */
export async function noticeEach(
  tx: Transaction,
  { kind, ...details }: Notice,
  which: SQL | undefined,
  once?: string,
): Promise<void> {
  // Mail to a whole round waits behind mail that one family is expecting.
  const bulk = kind === "results" || kind === "unsubmitted" || kind === "answerDue";
  const { count } = await tx.execute(sql`
    insert into notices (kind, application_id, email, details, bulk, once)
    select ${kind}, applications.id, guardians.email, ${JSON.stringify(details)}::jsonb, ${bulk}, ${once ?? null}
    from applications join guardians on guardians.application_id = applications.id
    where applications.withdrawn_at is null and ${which}
    on conflict do nothing`);
  if (count > 0) await wakeSender(tx);
}

export function noticeGuardians(tx: Transaction, applicationId: string, notice: Notice, once?: string): Promise<void> {
  return noticeEach(tx, notice, eq(applications.id, applicationId), once);
}
