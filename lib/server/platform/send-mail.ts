import "server-only";
import { createTransport, type Transporter } from "nodemailer";
import { parseConnectionUrl } from "nodemailer/lib/shared/index.js";
import type SMTPTransport from "nodemailer/lib/smtp-transport/index.js";
import { db } from "@/db/client";
import { demoMail } from "@/db/schema";
import { log } from "./log";
import type { MailSettings } from "./mail-settings";
import { forgetMailToken, mailToken } from "./mail-token";
import { type FailureKind, SendFailure } from "./send-failure";
import { isLoopback } from "./setting-shapes";
import { settings } from "./settings";

export interface Mail {
  to: string;
  subject: string;
  /** Plain text only, so that nothing a user typed can become markup. */
  text: string;
  locale: string;
}

interface SmtpError extends Error {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

const CAP =
  /\b[45]\.4\.5\b|quota|throttl|rate.?limit|too many (mess|mail|conn)|(sending|submission|connections?|daily) limit/i;
const MAILBOX_IS_FULL = /\b[45]\.2\.[12]\b/;
const POLICY = /\b5\.7\.\d|relay/i;

function kindOf({ command, response = "", responseCode }: SmtpError): FailureKind {
  if (responseCode === undefined) return "outage";
  const said = response.replace(/\S+@\S+/g, "");
  const aboutAddress = command === "RCPT TO";
  // Some servers say "over quota" of a full mailbox, with no code that would tell it from their own cap.
  const isFull = MAILBOX_IS_FULL.test(said) || (aboutAddress && /mailbox|over quota/i.test(said));
  if (CAP.test(said) && !isFull) return "cap";
  if (responseCode === 421 || (!aboutAddress && command !== "DATA")) return "outage";
  if (responseCode < 500) return "later";
  return aboutAddress && !POLICY.test(said) ? "address" : "refused";
}

/** Given `url`, nodemailer would drop every other option. So the address is taken apart here. */
async function connectTo({ smtpUrl, ca, allowCleartext, oauth }: MailSettings): Promise<Transporter> {
  const given = parseConnectionUrl(smtpUrl) as SMTPTransport.Options;
  const hasSecret = given.auth !== undefined;
  return createTransport({
    ...given,
    ...(hasSecret &&
      !allowCleartext &&
      !isLoopback(given.host ?? "") && { requireTLS: true, ignoreTLS: false, opportunisticTLS: false }),
    ...(oauth && { auth: { type: "OAuth2", user: given.auth?.user, accessToken: await mailToken(oauth) } }),
    tls: { ...given.tls, ...(ca && { ca }) },
    dnsTimeout: 10_000,
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 60_000,
  });
}

async function withMailServer(mail: MailSettings, work: (server: Transporter) => Promise<unknown>): Promise<void> {
  const server = await connectTo(mail);
  try {
    await work(server);
  } catch (thrown) {
    const error = thrown as SmtpError;
    if (mail.oauth && error.code === "EAUTH") forgetMailToken(mail.oauth);
    throw new SendFailure(kindOf(error), error.message);
  } finally {
    server.close();
  }
}

/** Connects and signs in, and sends nothing. */
export const verifyMailServer = (mail: MailSettings): Promise<void> =>
  withMailServer(mail, (server) => server.verify());

/** Nobody can sign in without mail, so the log says at once, and in the server's own words, if it will not work. */
export async function checkMailServer(): Promise<void> {
  const { mail } = settings();
  if (mail)
    await verifyMailServer(mail).catch(({ message }: Error) => log("error", "mail.unreachable", { cause: message }));
}

/** Throws a `SendFailure` if the server does not take it. */
export async function sendMail({ to, subject, text, locale }: Mail): Promise<void> {
  const { mail } = settings();
  if (!mail) return void (await db().insert(demoMail).values({ recipient: to, subject, body: text }));
  await withMailServer(mail, (server) =>
    server.sendMail({
      from: mail.from,
      to: { name: "", address: to },
      subject,
      text,
      headers: { "Content-Language": locale, "Auto-Submitted": "auto-generated" },
    }),
  );
}
