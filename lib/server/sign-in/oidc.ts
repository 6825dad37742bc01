import "server-only";
import type { OAuthConfig } from "next-auth/providers/oauth";
import { normalizeEmail } from "@/lib/domain/platform/email";
import { settings } from "../platform/settings";

interface Claims {
  email?: unknown;
  email_verified?: unknown;
  /** Entra ID's word that the email's domain belongs to the tenant that holds the account. */
  xms_edov?: unknown;
}

/** Roles and children belong to emails, so one that the provider does not vouch for signs nobody in. */
export function verifiedEmail({ email, email_verified: verified, xms_edov: ownsDomain }: Claims = {}): string | null {
  // Some providers send the flag as text.
  const isVouchedFor = ["true", "1"].includes(String(verified ?? ownsDomain).toLowerCase());
  return isVouchedFor && typeof email === "string" ? normalizeEmail(email) : null;
}

export const discoveryUrl = (issuer: string): string => `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`;

export function oidcProviders(): OAuthConfig<Claims>[] {
  const { oidc } = settings();
  if (!oidc) return [];
  return [
    {
      id: "oidc",
      type: "oauth",
      name: "District account",
      wellKnown: discoveryUrl(oidc.issuer),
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
          return "email_verified" in claims || "xms_edov" in claims ? claims : client.userinfo(tokenSet);
        },
      },
      profile(claims) {
        const email = verifiedEmail(claims) ?? "unverified";
        return { id: email, email };
      },
    },
  ];
}
