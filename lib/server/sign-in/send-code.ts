import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import { eq, or } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { channelOf } from "@/lib/domain/platform/channels";
import { getDistrict } from "@/lib/server/district/get-district";
import { isStopped } from "@/lib/server/notices/text-consent";
import { translatorFor } from "@/lib/server/platform/languages";
import { withinLimit } from "@/lib/server/platform/rate-limit";
import { SendFailure } from "@/lib/server/platform/send-failure";
import { sendMail } from "@/lib/server/platform/send-mail";
import { sendText } from "@/lib/server/platform/send-text";
import { settings } from "@/lib/server/platform/settings";
import { CODE_MINUTES } from "./codes";

const DEADLINE_MS = 25_000;
const BUSY_PAUSES_MS = [1000, 3000];

/** Counts a request for a code, and says whether it may be sent. */
export async function mayAskForCode(address: string, client: string): Promise<boolean> {
  if (!(await withinLimit("signInMailPerClient", client)) || !(await withinLimit("signInMailPerEmail", address)))
    return false;
  if (channelOf(address) === "mail") return true;
  if (!(await withinLimit("textCodePerClient", client)) || !(await withinLimit("textCodePerNumber", address)))
    return false;
  // Half of the day's codes are kept for numbers with an account, so that strangers cannot lock families out.
  const half = Math.ceil(settings().texts!.codesPerDay / 2);
  const isKnown = (await db().$count(users, or(eq(users.email, address), eq(users.secondAddress, address)))) > 0;
  return (isKnown && (await withinLimit("textCodes", "known", half))) || withinLimit("textCodes", "any", half);
}

/** A mail server takes only a few connections at once, and says so when many families sign in together. */
async function patiently(send: () => Promise<void>): Promise<void> {
  for (const pause of BUSY_PAUSES_MS) {
    try {
      return await send();
    } catch (error) {
      if (!["cap", "later"].includes((error as SendFailure).code)) throw error;
      await sleep(pause);
    }
  }
  return send();
}

interface CodeMessage {
  address: string;
  code: string;
  locale: string;
  /** For signing in by mail. Without it, the code only proves an address. */
  link?: string;
}

async function deliver({ address: to, code, link, locale }: CodeMessage): Promise<void> {
  const t = translatorFor(locale);
  const values = { district: (await getDistrict()).name, code, minutes: CODE_MINUTES };
  if (channelOf(to) === "text") {
    if (await isStopped(to)) throw new SendFailure("stopped", "The number has stopped texts.");
    return sendText({ to, body: t("texts.code", values) });
  }
  const text = link ? t("mail.signIn.body", { ...values, link }) : t("texts.code", values);
  return sendMail({ to, locale, subject: t("mail.signIn.subject", { district: values.district }), text });
}

/** Sent at once, at any hour, rather than queued: someone is waiting for it, and should hear soon if it fails. */
export async function sendCode(message: CodeMessage): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise(
    (_, reject) => (timer = setTimeout(() => reject(new SendFailure("outage", "No answer in time.")), DEADLINE_MS)),
  );
  await Promise.race([patiently(() => deliver(message)), late]).finally(() => clearTimeout(timer));
}
