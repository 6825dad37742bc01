import "server-only";
import { z } from "zod";
import type { MailSettings } from "./mail-settings";
import { causeOf, SendFailure } from "./send-failure";

const TIMEOUT_MS = 10_000;
const MARGIN_SECONDS = 120;

const granted = z.object({ access_token: z.string(), expires_in: z.coerce.number().catch(0) });
const refused = z.object({ error: z.string(), error_description: z.string().optional() });

type OAuth = NonNullable<MailSettings["oauth"]>;
const kept = new WeakMap<OAuth, { token: string; until: number }>();

export const forgetMailToken = (oauth: OAuth): void => void kept.delete(oauth);

/** nodemailer can refresh a token itself, but has no timeout for it and does not know Microsoft's grant. */
export async function mailToken(oauth: OAuth): Promise<string> {
  const last = kept.get(oauth);
  if (last && last.until > Date.now()) return last.token;
  const { tokenUrl, clientId, clientSecret, scope, refreshToken } = oauth;
  const grant: Record<string, string> = refreshToken
    ? { grant_type: "refresh_token", refresh_token: refreshToken }
    : { grant_type: "client_credentials", scope };
  const response = await fetch(tokenUrl, {
    method: "POST",
    body: new URLSearchParams({ ...grant, client_id: clientId, client_secret: clientSecret }),
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: unknown) => {
    throw new SendFailure("outage", `No OAuth token: ${causeOf(error)}`);
  });
  const answer: unknown = await response.json().catch(() => null);
  const { data } = granted.safeParse(answer);
  if (!data) {
    const refusal = refused.safeParse(answer).data;
    throw new SendFailure(
      "outage",
      `No OAuth token: ${refusal?.error_description ?? refusal?.error ?? `status ${response.status}`}`,
    );
  }
  kept.set(oauth, { token: data.access_token, until: Date.now() + (data.expires_in - MARGIN_SECONDS) * 1000 });
  return data.access_token;
}
