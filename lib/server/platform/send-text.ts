import "server-only";
import { db } from "@/db/client";
import { demoMail } from "@/db/schema";
import { normalizePhone } from "./phone-numbers";
import { SendFailure } from "./send-failure";
import { settings } from "./settings";
import { askTwilio } from "./twilio";

export interface Text {
  to: string;
  body: string;
  /** The path at which to be told what became of it. */
  reportTo?: string;
}

/** Throws a `SendFailure` if the service does not take it. */
export async function sendText({ to, body, reportTo }: Text): Promise<void> {
  const { texts, publicUrl } = settings();
  if (!texts || !normalizePhone(to))
    throw new SendFailure("address", "The district's settings allow no texts to this number.");
  const { twilio } = texts;
  if (!twilio) return void (await db().insert(demoMail).values({ recipient: to, subject: "", body }));
  await askTwilio(twilio, "/Messages", {
    To: to,
    // Dates are written with narrow spaces, and one of those would make every segment hold 70 characters instead of 160.
    Body: body.replace(/[\u00a0\u202f]/g, " "),
    [/^MG/i.test(twilio.from) ? "MessagingServiceSid" : "From"]: twilio.from,
    ...(reportTo && { StatusCallback: publicUrl + reportTo }),
  });
}
