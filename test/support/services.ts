import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { ensureUser, findVisitor, storeSession } from "@/lib/server/access/sessions";
import { applySettings, readConfiguration, settings } from "@/lib/server/platform/settings";

/** Gives this process the mail, text and sign-in settings that `serve` would read from `env`. */
export function useServices(env) {
  const { mail, texts, oidc } = readConfiguration({
    SMTP_URL: "smtp://127.0.0.1",
    MAIL_FROM: "enroll@example.org",
    ...env,
  });
  applySettings({ ...settings(), mail: env.SMTP_URL ? mail : null, texts, oidc });
}

/** Makes all that the sender goes by look this much older. */
export async function passTime(span) {
  const ago = sql`${span}::interval`;
  await db().execute(sql`update notices set sent_at = sent_at - ${ago}, due_at = due_at - ${ago}`);
  await db().execute(
    sql`update channel_states set paused_until = paused_until - ${ago}, capped_at = capped_at - ${ago}`,
  );
}

export const markNoticesSent = () => db().execute(sql`update notices set sent_at = now() where sent_at is null`);

/** A request by someone who has just signed in. `again` is a later request of the same session. */
export async function sessionOf(address, proof) {
  const token = randomUUID();
  await storeSession(token, (await ensureUser(address)).id, new Date(Date.now() + 60 * 60_000), proof);
  return { ...(await findVisitor(token)), again: () => findVisitor(token) };
}
