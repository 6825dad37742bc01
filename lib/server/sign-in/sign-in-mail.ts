import "server-only";
import { getDistrict } from "../district/get-district";
import { translatorFor } from "../platform/languages";
import { sendMail } from "../platform/send-mail";

interface SignInMail {
  email: string;
  code: string;
  link: string;
  locale: string;
  minutes: number;
}

/** Sent at once rather than queued: someone is waiting for it, and should hear if it fails. */
export async function sendSignInMail({ email, code, link, locale, minutes }: SignInMail): Promise<void> {
  const t = translatorFor(locale);
  const { name: district } = await getDistrict();
  await sendMail({
    to: email,
    locale,
    subject: t("mail.signIn.subject", { district }),
    text: t("mail.signIn.body", { district, code, link, minutes }),
  });
}
