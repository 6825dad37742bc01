import "server-only";
import { eq } from "drizzle-orm";
import { one, type Transaction } from "@/db/client";
import { applications, children, notices, users } from "@/db/schema";
import { channelOf } from "@/lib/domain/platform/channels";
import type { District } from "@/lib/server/district/get-district";
import { chooseLocale, translatorFor } from "@/lib/server/platform/languages";
import { SendFailure } from "@/lib/server/platform/send-failure";
import { sendMail } from "@/lib/server/platform/send-mail";
import { sendText } from "@/lib/server/platform/send-text";
import { settings } from "@/lib/server/platform/settings";
import { withWording } from "./message-wording";
import { type Notice, noticeAsText, noticeText } from "./notice-text";
import { recordStop } from "./text-consent";

export type StoredNotice = typeof notices.$inferSelect;

/** Throws a `SendFailure` if the notice does not go. */
export async function deliverNotice(tx: Transaction, row: StoredNotice, district: District): Promise<void> {
  const { child, reader } = one(
    await tx
      .select({ child: children.firstName, reader: users })
      .from(applications)
      .innerJoin(children, eq(children.id, applications.childId))
      .leftJoin(users, eq(users.email, row.email))
      .where(eq(applications.id, row.applicationId)),
  );
  const to = [row.email, reader?.secondAddress].find((address) => address && channelOf(address) === row.channel);
  if (!to) throw new SendFailure("address", "The guardian has removed this address.");

  const notice = { kind: row.kind, ...row.details } as Notice;
  const locale = chooseLocale(reader?.locale ?? notice.locale);
  const t = translatorFor(locale, district.timeZone);
  const context = {
    district: district.name,
    child: child ?? t("common.yourChild"),
    link: `${settings().publicUrl}/family`,
  };
  if (row.channel === "mail")
    return sendMail({ to, locale, ...noticeText(t, await withWording(tx, notice, locale), context) });

  if (!reader?.textConsentAt || reader.textStoppedAt)
    throw new SendFailure("address", "The guardian has stopped texts.");
  const reportTo = `/api/texts?notice=${row.id}&try=${row.attempts + 1}`;
  try {
    await sendText({ to, body: noticeAsText(t, notice, context), reportTo });
  } catch (error) {
    if ((error as SendFailure).code === "stopped") await recordStop(tx, to, true);
    throw error;
  }
}
