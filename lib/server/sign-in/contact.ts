import "server-only";
import { and, eq, isNotNull, sql, type SQL } from "drizzle-orm";
import { db, one, type Queryable, type Transaction } from "@/db/client";
import { sessions, users } from "@/db/schema";
import { channelsForm, type ChannelsValues, codeForm, contactForm } from "@/lib/domain/notices/notice-forms";
import { type Channel, channelOf } from "@/lib/domain/platform/channels";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { normalizeCode } from "@/lib/domain/platform/match-keys";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { Visitor } from "@/lib/server/access/sessions";
import { agreeToTexts, declineTexts } from "@/lib/server/notices/text-consent";
import { recordAudit } from "@/lib/server/platform/audit";
import { NotFound, Refusal } from "@/lib/server/platform/errors";
import { logError } from "@/lib/server/platform/log";
import { normalizeAddress, normalizePhone } from "@/lib/server/platform/phone-numbers";
import { requireWithinLimit } from "@/lib/server/platform/rate-limit";
import { settings } from "@/lib/server/platform/settings";
import { isInUse } from "./adapter";
import { CODE_MINUTES, newCode, spendCode, storeCode } from "./codes";
import { mayAskForCode, sendCode } from "./send-code";

export interface Contact {
  email: string | null;
  phone: string | null;
  secondAddress: string | null;
  channels: ChannelsValues["channels"] | null;
  isStopped: boolean;
}

function requireTexts(): void {
  if (!settings().texts) throw new NotFound();
}

/** `channels` is null while nothing can reach the account. */
export async function contactOf({ userId }: Visitor, from: Queryable = db()): Promise<Contact> {
  requireTexts();
  const user = one(await from.select().from(users).where(eq(users.id, userId)));
  const on = (channel: Channel): string | null =>
    [user.email, user.secondAddress].find((address) => address && channelOf(address) === channel) ?? null;
  const email = on("mail");
  const withTexts = email && user.wantsMail ? "both" : "text";
  return {
    email,
    phone: on("text"),
    secondAddress: user.secondAddress,
    channels: user.textConsentAt ? withTexts : email ? "mail" : null,
    isStopped: user.textStoppedAt !== null,
  };
}

/** "mail" is also how an account without an email turns texts off. */
export async function chooseChannels(visitor: Visitor, values: ChannelsValues, locale: string): Promise<void> {
  const { channels } = channelsForm.parse(values);
  await db().transaction(async (tx) => {
    await tx
      .update(users)
      .set({ wantsMail: channels !== "text" })
      .where(eq(users.id, visitor.userId));
    const { phone, email } = await contactOf(visitor, tx);
    if (channels === "mail") return declineTexts(tx, visitor.userId);
    if (!phone) throw new Refusal("phone");
    if (!email) await tx.update(users).set({ wantsMail: true }).where(eq(users.id, visitor.userId));
    await agreeToTexts(tx, visitor.userId, locale);
  });
}

const subjectOf = ({ userId }: Visitor, address: string): string => `${userId} ${address}`;

/** Sends a code to a phone for an email's account, or to an email for a phone's. Returns the address as it is stored. */
export async function askForSecondAddress(
  visitor: Visitor,
  values: { address: string },
  { client, locale }: { client: string; locale: string },
): Promise<string> {
  requireTexts();
  const needsPhone = channelOf(visitor.email) === "mail";
  const address = (needsPhone ? normalizePhone : normalizeEmail)(contactForm.parse(values).address);
  if (!address) throw new Refusal(needsPhone ? "phone" : "email", "address");
  await requireWithinLimit("secondAddress", visitor.email);
  if (!(await mayAskForCode(address, client))) throw new Refusal("tooMany");
  const code = newCode();
  await storeCode(subjectOf(visitor, address), sha256(code), new Date(Date.now() + CODE_MINUTES * 60_000));
  await sendCode({ address, code, locale }).catch((error: unknown) => {
    logError("code.failed", error);
    throw new Refusal(needsPhone ? "textFailed" : "mailFailed");
  });
  return address;
}

async function dropSecondAddress(tx: Transaction, which: SQL): Promise<void> {
  for (const { id, email } of await tx
    .select()
    .from(users)
    .where(and(which, isNotNull(users.secondAddress)))
    .for("update")) {
    const wasPhone = channelOf(email) === "mail";
    if (wasPhone) await declineTexts(tx, id);
    await tx
      .update(users)
      .set({ secondAddress: null, wantsMail: true, ...(wasPhone && { textStoppedAt: null }) })
      .where(eq(users.id, id));
    await tx.delete(sessions).where(and(eq(sessions.userId, id), eq(sessions.method, "secondAddress")));
    await recordAudit(tx, { userId: id, email, role: null }, { action: "second_address.removed" });
  }
}

/** A number passes from one person to the next, so whoever proves it now takes it from any account that had it second. */
export async function confirmSecondAddress(visitor: Visitor, address: string, values: { code: string }): Promise<void> {
  requireTexts();
  const code = normalizeCode(codeForm.parse(values).code);
  if (!normalizeAddress(String(address)) || !(await spendCode(subjectOf(visitor, address), sha256(code))))
    throw new Refusal("code", "code");
  await db().transaction(async (tx) => {
    if ((await tx.execute(sql`select where ${isInUse(address)}`)).length > 0) throw new Refusal("addressTaken");
    await dropSecondAddress(tx, sql`(${users.secondAddress} = ${address} or ${users.id} = ${visitor.userId})`);
    await tx.update(users).set({ secondAddress: address }).where(eq(users.id, visitor.userId));
    await recordAudit(tx, { ...visitor, role: null }, { action: "second_address.added" });
  });
}

export async function removeSecondAddress(visitor: Visitor): Promise<void> {
  requireTexts();
  await db().transaction((tx) => dropSecondAddress(tx, eq(users.id, visitor.userId)));
}
