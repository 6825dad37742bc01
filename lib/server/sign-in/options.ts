import "server-only";
import { randomBytes } from "node:crypto";
import type { NextAuthOptions } from "next-auth";
import type { EmailConfig } from "next-auth/providers/email";
import { db, one } from "@/db/client";
import { serverSecrets } from "@/db/schema";
import { channelOf } from "@/lib/domain/platform/channels";
import { agreeToTexts } from "@/lib/server/notices/text-consent";
import { normalizeAddress } from "@/lib/server/platform/phone-numbers";
import { localPath } from "../access/local-path";
import { rememberLocale, SESSION_SECONDS, sessionCookie } from "../access/sessions";
import { logError } from "../platform/log";
import { settings } from "../platform/settings";
import { adapterFor } from "./adapter";
import { CODE_MINUTES, newCode } from "./codes";
import { oidcProviders, verifiedEmail } from "./oidc";
import { mayAskForCode, sendCode } from "./send-code";

async function authSecret(): Promise<string> {
  const name = "auth";
  const stored = await db()
    .insert(serverSecrets)
    .values({ name, value: randomBytes(32).toString("hex") })
    .onConflictDoUpdate({ target: serverSecrets.name, set: { name } })
    .returning();
  return one(stored).value;
}

/** next-auth takes a phone number for one more kind of email. */
function emailProvider(locale: string): EmailConfig {
  const provider: Omit<EmailConfig, "options"> = {
    id: "email",
    type: "email",
    name: "Email",
    server: {},
    from: "",
    maxAge: CODE_MINUTES * 60,
    normalizeIdentifier(typed) {
      const address = normalizeAddress(typed);
      if (!address) throw new Error("Not an address.");
      return address;
    },
    generateVerificationToken: newCode,
    sendVerificationRequest({ identifier: email, token: code, url }) {
      // next-auth's own link would be used up by a mail scanner. Ours opens a page with a button.
      const next = localPath(new URL(url).searchParams.get("callbackUrl"));
      const link = `${settings().publicUrl}/sign-in/code?${new URLSearchParams({ email, code, next })}`;
      return sendCode({ address: email, code, link, locale });
    },
  };
  return { ...provider, options: {} };
}

interface AuthRequest {
  client: string;
  locale: string;

  isFromProvider: boolean;
  agreesToTexts: boolean;
}

export async function authOptions(request: AuthRequest): Promise<NextAuthOptions> {
  return {
    adapter: adapterFor(request.isFromProvider),
    secret: await authSecret(),
    session: { strategy: "database", maxAge: SESSION_SECONDS },
    cookies: { sessionToken: sessionCookie() },
    providers: [emailProvider(request.locale), ...oidcProviders()],
    pages: { signIn: "/sign-in", error: "/sign-in", verifyRequest: "/sign-in", signOut: "/" },
    callbacks: {
      async signIn({ email, account, profile }) {
        if (account?.type === "oauth") return verifiedEmail(profile) !== null || "/sign-in?error=Unverified";
        return !email?.verificationRequest || mayAskForCode(account!.providerAccountId, request.client);
      },
      redirect: ({ url }) => localPath(url),
    },
    events: {
      // Notices need a language, even for a family that only ever used its browser's.
      createUser: ({ user }) => rememberLocale(user.id, request.locale),
      async signIn({ user, account }) {
        const provedNumber = account?.type === "email" && channelOf(account.providerAccountId) === "text";
        if (provedNumber && request.agreesToTexts)
          await db().transaction((tx) => agreeToTexts(tx, user.id, request.locale));
      },
    },
    logger: {
      error: (code, metadata) => logError(`auth.${code}`, metadata instanceof Error ? metadata : metadata.error),
    },
  };
}
