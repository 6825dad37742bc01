import "server-only";
import { randomBytes, randomInt } from "node:crypto";
import type { NextAuthOptions } from "next-auth";
import type { EmailConfig } from "next-auth/providers/email";
import { db, one } from "@/db/client";
import { serverSecrets } from "@/db/schema";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { localPath } from "../access/local-path";
import { rememberLocale, SESSION_SECONDS, sessionCookie } from "../access/sessions";
import { logError } from "../platform/log";
import { withinLimit } from "../platform/rate-limit";
import { settings } from "../platform/settings";
import { adapter } from "./adapter";
import { oidcProviders, verifiedEmail } from "./oidc";
import { sendSignInMail } from "./sign-in-mail";

const CODE_DIGITS = 8;
const CODE_MINUTES = 20;

async function authSecret(): Promise<string> {
  const name = "auth";
  const stored = await db()
    .insert(serverSecrets)
    .values({ name, value: randomBytes(32).toString("hex") })
    .onConflictDoUpdate({ target: serverSecrets.name, set: { name } })
    .returning();
  return one(stored).value;
}

function emailProvider(locale: string): EmailConfig {
  const provider: Omit<EmailConfig, "options"> = {
    id: "email",
    type: "email",
    name: "Email",
    server: {},
    from: "",
    maxAge: CODE_MINUTES * 60,
    normalizeIdentifier(typed) {
      const email = normalizeEmail(typed);
      if (!email) throw new Error("Not an email address.");
      return email;
    },
    generateVerificationToken: () => String(randomInt(10 ** CODE_DIGITS)).padStart(CODE_DIGITS, "0"),
    sendVerificationRequest({ identifier: email, token: code, url }) {
      // next-auth's own link would be used up by a mail scanner. Ours opens a page with a button.
      const next = localPath(new URL(url).searchParams.get("callbackUrl"));
      const link = `${settings().publicUrl}/sign-in/code?${new URLSearchParams({ email, code, next })}`;
      return sendSignInMail({ email, code, link, locale, minutes: CODE_MINUTES });
    },
  };
  return { ...provider, options: {} };
}

export async function authOptions(request: { client: string; locale: string }): Promise<NextAuthOptions> {
  return {
    adapter,
    secret: await authSecret(),
    session: { strategy: "database", maxAge: SESSION_SECONDS },
    cookies: { sessionToken: sessionCookie() },
    providers: [emailProvider(request.locale), ...oidcProviders()],
    pages: { signIn: "/sign-in", error: "/sign-in", verifyRequest: "/sign-in", signOut: "/" },
    callbacks: {
      async signIn({ user, email, account, profile }) {
        if (account?.type === "oauth") return verifiedEmail(profile) !== null;
        if (!email?.verificationRequest) return true;
        return (
          (await withinLimit("signInMailPerClient", request.client)) &&
          withinLimit("signInMailPerEmail", user.email ?? "")
        );
      },
      redirect: ({ url }) => localPath(url),
    },
    // Notices need a language, even for a family that only ever used its browser's.
    events: { createUser: ({ user }) => rememberLocale(user.id, request.locale) },
    logger: {
      error: (code, metadata) => logError(`auth.${code}`, metadata instanceof Error ? metadata : metadata.error),
    },
  };
}
