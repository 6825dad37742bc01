import { expect } from "@playwright/test";

/** Waits for a mail whose subject starts so, and returns its text. */
export async function mailText(smtp, to, subject) {
  const find = () => smtp.mailsTo(to).find((mail) => mail.subject.startsWith(subject));
  await expect.poll(find, { message: `"${subject}" to ${to}` }).toBeDefined();
  return find().text;
}
