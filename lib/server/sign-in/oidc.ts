import "server-only";
import type { OAuthConfig } from "next-auth/providers/oauth";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { settings } from "../platform/settings";

interface Claims {
  email?: unknown;
  email_verified?: unknown;
}

/** Roles and children belong to emails, so one that the provider does not vouch for signs nobody in. */
export function verifiedEmail({ email, email_verified: verified }: Claims = {}): string | null {
  // Some providers send the flag as text.
  return (verified === true || verified === "true") && typeof email === "string" ? normalizeEmail(email) : null;
}

export function oidcProviders(): OAuthConfig<Claims>[] {
  const { oidc } = settings();
  if (!oidc) return [];
  return [
    {
      id: "oidc",
      type: "oauth",
      name: "District account",
      wellKnown: `${oidc.issuer.replace(/\/$/, "")}/.well-known/openid-configuration`,
      clientId: oidc.clientId,
      clientSecret: oidc.clientSecret,
      authorization: { params: { scope: "openid email" } },
      idToken: true,
      checks: ["pkce", "state", "nonce"],
      userinfo: {
        // A provider may leave the email out of the ID token, and give it only when asked.
        async request({ client, tokens }) {
          const tokenSet = tokens as Exclude<Parameters<typeof client.userinfo>[0], string>;
          const claims = tokenSet.claims();
          return "email_verified" in claims ? claims : client.userinfo(tokenSet);
        },
      },
      profile(claims) {
        const email = verifiedEmail(claims) ?? "unverified";
        return { id: email, email };
      },
    },
  ];
}
