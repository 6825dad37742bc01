import "server-only";
import { and, count, desc, eq, isNotNull, isNull, sql } from "drizzle-orm";
import type { z } from "zod";
import { db, one } from "@/db/client";
import { channelStates, district, notices } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { mailRateForm } from "@/lib/domain/notices/notice-forms";
import { type Actor, authorize } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { wakeSender } from "./enqueue-notices";
import { resumeChannels } from "./pace";

const PROBLEMS_SHOWN = 200;
const hasProblem = and(isNull(notices.sentAt), isNotNull(notices.failure));

export type NoticeProblem = Pick<
  typeof notices.$inferSelect,
  "id" | "kind" | "channel" | "email" | "attempts" | "failure" | "failedAt"
>;

export async function reviewNotices(
  actor: Actor,
): Promise<{ total: number; sent: number; failed: number; problems: NoticeProblem[] }> {
  authorize(actor, "oversee", DISTRICT);
  const { id, kind, channel, email, attempts, failure, failedAt, sentAt } = notices;
  const counts = one(
    await db()
      .select({ total: count(), sent: count(sentAt), failed: count(failedAt) })
      .from(notices),
  );
  const problems = await db()
    .select({ id, kind, channel, email, attempts, failure, failedAt })
    .from(notices)
    .where(hasProblem)
    .orderBy(desc(id))
    .limit(PROBLEMS_SHOWN);
  if (problems.length > 0) await recordAudit(db(), actor, { action: "notices.viewed" });
  return { ...counts, problems };
}

/** Tries one unsent notice again now, or all that have had a problem. One that was sent is left alone. */
export async function resendNotices(actor: Actor, noticeId: number | null): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  await db().transaction(async (tx) => {
    const which = and(hasProblem, noticeId === null ? undefined : eq(notices.id, noticeId));
    const { count } = await tx
      .update(notices)
      .set({ failedAt: null, failure: null, attempts: 0, dueAt: sql`now()` })
      .where(which);
    await resumeChannels(tx);
    await recordAudit(tx, actor, { action: "notices.resent", details: { count } });
    await wakeSender(tx);
  });
}

export async function setMailRate(actor: Actor, values: z.input<typeof mailRateForm>): Promise<void> {
  authorize(actor, "manage", DISTRICT);
  const details = mailRateForm.parse(values);
  await db().transaction(async (tx) => {
    await tx.update(district).set(details);
    // The admin's word replaces whatever a cap has taught.
    await tx.delete(channelStates).where(eq(channelStates.channel, "mail"));
    await wakeSender(tx);
    await recordAudit(tx, actor, { action: "mail_rate.changed", details });
  });
}
