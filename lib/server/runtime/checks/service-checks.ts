import "server-only";
import { z } from "zod";
import { beaconFrom, QUICKNET } from "@/lib/domain/lottery/beacon";
import { askRelay } from "@/lib/server/lottery/beacon-relays";
import { normalizePhone } from "@/lib/server/platform/phone-numbers";
import { sendMail, verifyMailServer } from "@/lib/server/platform/send-mail";
import { sendText } from "@/lib/server/platform/send-text";
import { settings } from "@/lib/server/platform/settings";
import { askTwilio } from "@/lib/server/platform/twilio";
import { discoveryUrl } from "@/lib/server/sign-in/oidc";
import { askBriefly, finding, type Finding } from "./finding";

const MAIL_ADVICE: [RegExp, string][] = [
  [/OAuth token/, "Check the SMTP_OAUTH settings, and whether the client secret has run out."],
  [/STARTTLS/, "It offers no encryption, so the password was not sent. Use smtps:// or the server’s TLS port."],
  [/certificate/i, "Use the name on its certificate in SMTP_URL. For a private authority, set SMTP_CA_FILE."],
  [/wrong version|SSL routines/i, "Use smtp:// with port 587, and smtps:// with port 465."],
  [
    /login|auth/i,
    "Check the user and password in SMTP_URL, and that the mailbox may use SMTP. Microsoft 365 needs the SMTP_OAUTH settings.",
  ],
  [/Mail command|Message failed|recipients/i, "Check that this account may send as MAIL_FROM, and to this address."],
  [/./, "Check the host and port in SMTP_URL, and that no firewall is in the way."],
];

export function checkMail(sendTo?: string): Promise<Finding> {
  return finding(
    "Mail",
    async () => {
      const { mail } = settings();
      if (!mail) return ["off", "No mail server is set."];
      if (sendTo)
        await sendMail({
          to: sendTo,
          locale: "en",
          subject: "A test from Fairseat",
          text: "Mail from the portal reaches this address.",
        });
      else await verifyMailServer(mail);
      if (mail.allowCleartext)
        return [
          "warn",
          "The server lets us in, but SMTP_ALLOW_CLEARTEXT_PASSWORD lets the password travel unencrypted.",
        ];
      return [
        "good",
        sendTo
          ? `The server took a mail to ${sendTo}. See that it arrives, and not as spam.`
          : "The server lets us in. No mail was sent.",
      ];
    },
    (cause) => `${cause}. ${MAIL_ADVICE.find(([pattern]) => pattern.test(cause))?.[1] ?? ""}`,
  );
}

const account = z.object({ status: z.string(), type: z.string().optional() });

export function checkTexts(sendTo?: string): Promise<Finding> {
  return finding(
    "Texts",
    async () => {
      const { texts, publicUrl } = settings();
      if (!texts?.twilio) return [sendTo ? "bad" : "off", "Not set up, so a family without email gets letters."];
      const { status, type } = account.parse(await askTwilio(texts.twilio, ""));
      if (status !== "active") return ["bad", `The Twilio account is ${status}. Look at its billing.`];
      if (sendTo) await sendText({ to: normalizePhone(sendTo) ?? "", body: "A test from Fairseat." });
      if (type === "Trial")
        return ["warn", "This is a trial account, which texts only numbers that you have verified. Upgrade it."];
      return [
        "good",
        `Twilio ${sendTo ? "took a text" : "lets us in"}. Its webhook for incoming messages must be ${publicUrl}/api/texts, which cannot be seen from here.`,
      ];
    },
    (cause) => `${cause}. Check the TWILIO settings and TEXT_COUNTRIES.`,
  );
}

const discovery = z.object({ issuer: z.string(), authorization_endpoint: z.string(), token_endpoint: z.string() });

export function checkProvider(): Promise<Finding> {
  return finding(
    "Staff’s provider",
    async () => {
      const { oidc, publicUrl } = settings();
      if (!oidc) return ["off", "Not set up, so staff sign in by mail."];
      const response = await askBriefly(discoveryUrl(oidc.issuer));
      const { data } = discovery.safeParse(await response.json().catch(() => null));
      if (!data) throw new Error(`OpenID Connect is not served there (status ${response.status})`);
      const redirect = `${publicUrl}/api/auth/callback/oidc`;
      // No provider has a way to try a client's secret alone, but each refuses a wrong client before a wrong code.
      const credentials = [oidc.clientId, oidc.clientSecret].map(encodeURIComponent).join(":");
      const trial = await fetch(data.token_endpoint, {
        method: "POST",
        headers: { authorization: `Basic ${Buffer.from(credentials).toString("base64")}` },
        body: new URLSearchParams({ grant_type: "authorization_code", code: "check", redirect_uri: redirect }),
        signal: AbortSignal.timeout(10_000),
      });
      if (/"(invalid|unauthorized)_client"/.test(await trial.text()))
        return ["bad", "It refuses OIDC_CLIENT_ID or OIDC_CLIENT_SECRET. The secret may have run out."];
      return ["good", `It answers. It must list ${redirect} as a redirect address, which only a real sign-in shows.`];
    },
    (cause) => `${cause}. Check OIDC_ISSUER.`,
  );
}

export function checkRelays(): Promise<Finding> {
  return finding(
    "Beacon relays",
    async () => {
      const { relays, chain } = settings().beacon;
      if (relays.length === 0) return ["off", "None is set, so an admin pastes the beacon by hand."];
      const beacon = beaconFrom(chain ?? QUICKNET, new Date(Date.now() - 10 * 60_000));
      const faults = await Promise.all(
        relays.map((relay) =>
          askRelay(relay, beacon).then(
            () => [],
            () => [relay],
          ),
        ),
      );
      const silent = faults.flat();
      if (silent.length > 0)
        return [
          silent.length < relays.length ? "warn" : "bad",
          `No true beacon came from ${silent.join(" or ")}. Let this server reach it, or change BEACON_RELAYS.`,
        ];
      return chain
        ? ["warn", "They answer, but BEACON_CHAIN names a trial network. Remove it before a real round."]
        : ["good", "Each gave a beacon with a true signature."];
    },
    String,
  );
}

const health = z.object({ ok: z.boolean() });

export function checkPublicAddress(): Promise<Finding> {
  const { publicUrl, trustedProxies } = settings();
  return finding(
    "Public address",
    async () => {
      const response = await askBriefly(`${publicUrl}/api/health`);
      const { data } = health.safeParse(await response.json().catch(() => null));
      if (!data) throw new Error(`something else answers, with status ${response.status}`);
      if (!data.ok) return ["bad", `The portal at ${publicUrl} cannot reach its database.`];
      if (!publicUrl.startsWith("https:"))
        return ["warn", `Only this machine can use ${publicUrl}. Put a proxy with TLS in front, and set PUBLIC_URL.`];
      if (trustedProxies === 0)
        return [
          "warn",
          "It answers through a proxy, but TRUSTED_PROXIES is 0, so all families share one limit on sign-ins. Set it to 1.",
        ];
      return ["good", `The portal answers at ${publicUrl}.`];
    },
    (cause) =>
      `The portal does not answer at ${publicUrl}: ${cause}. Start \`fairseat serve\`, and check PUBLIC_URL, the proxy and its certificate.`,
  );
}
