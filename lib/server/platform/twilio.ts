import "server-only";
import { createHmac, timingSafeEqual } from "node:crypto";
import { z } from "zod";
import { causeOf, type FailureKind, SendFailure } from "./send-failure";
import { settings } from "./settings";
import type { TwilioAccount } from "./text-settings";

const TIMEOUT_MS = 15_000;

const refusal = z.object({ code: z.number(), message: z.string() });

/** By Twilio's error code: opted out; no such number, no texts to its region, none from this sender, a landline. */
const KINDS: Record<number, FailureKind> = {
  21610: "stopped",
  21211: "address",
  21408: "address",
  21612: "address",
  21614: "address",
};

/** Gets a resource of the account, or with `fields` posts to it. */
export async function askTwilio(
  { apiUrl, accountSid, authToken }: TwilioAccount,
  resource: string,
  fields?: Record<string, string>,
): Promise<unknown> {
  const response = await fetch(`${apiUrl}/2010-04-01/Accounts/${accountSid}${resource}.json`, {
    ...(fields && { method: "POST", body: new URLSearchParams(fields) }),
    headers: { authorization: `Basic ${Buffer.from(`${accountSid}:${authToken}`).toString("base64")}` },
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: unknown) => {
    throw new SendFailure("outage", `Twilio did not answer: ${causeOf(error)}`);
  });
  const answer: unknown = await response.json().catch(() => null);
  if (response.ok) return answer;
  const { data } = refusal.safeParse(answer);
  const byStatus = response.status === 429 ? "cap" : response.status === 400 ? "refused" : "outage";
  throw new SendFailure(
    KINDS[data?.code ?? 0] ?? byStatus,
    data ? `${data.code} ${data.message}` : `Twilio answered with status ${response.status}`,
  );
}

/** Whether Twilio made this call to `path`, which is signed as the public address spells it. */
export function isSignedByTwilio(path: string, fields: URLSearchParams, signature: string): boolean {
  const { texts, publicUrl } = settings();
  if (!texts?.twilio) return false;
  const sorted = new URLSearchParams(fields);
  sorted.sort();
  const expected = createHmac("sha1", texts.twilio.authToken)
    .update(publicUrl + path + [...sorted].flat().join(""))
    .digest();
  const given = Buffer.from(signature, "base64");
  return given.length === expected.length && timingSafeEqual(given, expected);
}
