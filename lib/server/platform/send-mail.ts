import "server-only";
import { createTransport, type Transporter } from "nodemailer";
import { db } from "@/db/client";
import { demoMail } from "@/db/schema";
import { log } from "./log";
import { settings } from "./settings";

export interface Mail {
  to: string;
  subject: string;
  /** Plain text only, so that nothing a user typed can become markup. */
  text: string;
  locale: string;
}

const connectTo = (url: string): Transporter =>
  createTransport({ url, connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 });

/** Nobody can sign in without mail, so the log says at once, and in the server's own words, if it will not work. */
export async function checkMailServer(): Promise<void> {
  const { mail } = settings();
  if (!mail) return;
  await connectTo(mail.smtpUrl)
    .verify()
    .catch(({ message }: Error) => log("error", "mail.unreachable", { cause: message }));
}

export async function sendMail({ to, subject, text, locale }: Mail): Promise<void> {
  const { mail } = settings();
  if (!mail) {
    await db().insert(demoMail).values({ recipient: to, subject, body: text });
    return;
  }
  await connectTo(mail.smtpUrl).sendMail({
    from: mail.from,
    to: { name: "", address: to },
    subject,
    text,
    headers: { "Content-Language": locale, "Auto-Submitted": "auto-generated" },
  });
}
