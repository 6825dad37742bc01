import "server-only";
import { and, eq, isNotNull, isNull, or, sql, type SQL } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { users } from "@/db/schema";
import type { Actor } from "@/lib/server/access/actor";
import { getDistrict } from "@/lib/server/district/get-district";
import { recordAudit } from "@/lib/server/platform/audit";
import { translatorFor } from "@/lib/server/platform/languages";

const asGuardianOf = (userId: string): Actor => ({ userId, email: "", role: null });

/** Call it only once the account has proved its number. The words are kept as they were shown. */
export async function agreeToTexts(tx: Transaction, userId: string, locale: string): Promise<void> {
  const wording = translatorFor(locale)("texts.consent", { district: (await getDistrict(tx)).name });
  const { count } = await tx
    .update(users)
    .set({ textConsentAt: sql`now()`, textConsent: wording })
    .where(and(eq(users.id, userId), isNull(users.textConsentAt)));
  if (count > 0) await recordAudit(tx, asGuardianOf(userId), { action: "texts.agreed", details: { wording } });
}

export async function declineTexts(tx: Transaction, userId: string): Promise<void> {
  const { count } = await tx
    .update(users)
    .set({ textConsentAt: null, textConsent: null, wantsMail: true })
    .where(and(eq(users.id, userId), isNotNull(users.textConsentAt)));
  if (count > 0) await recordAudit(tx, asGuardianOf(userId), { action: "texts.declined" });
}

const hasNumber = (number: string): SQL | undefined => or(eq(users.email, number), eq(users.secondAddress, number));

export async function isStopped(number: string): Promise<boolean> {
  return (await db().$count(users, and(hasNumber(number), isNotNull(users.textStoppedAt)))) > 0;
}

/** START lifts a STOP, and is no consent by itself. */
export async function recordStop(tx: Transaction, number: string, stopped: boolean): Promise<void> {
  const changed = await tx
    .update(users)
    .set({ textStoppedAt: stopped ? sql`now()` : null })
    .where(and(hasNumber(number), (stopped ? isNull : isNotNull)(users.textStoppedAt)))
    .returning();
  for (const { id } of changed)
    await recordAudit(tx, asGuardianOf(id), { action: stopped ? "texts.stopped" : "texts.restarted" });
}
