import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import type { Visitor } from "@/lib/server/access/sessions";
import { listOwnMessages } from "@/lib/server/notices/own-messages";
import { settings } from "@/lib/server/platform/settings";
import { contactOf } from "@/lib/server/sign-in/contact";

/** On "My children": the office's messages, and a warning for a family that no notice can reach. */
export async function ContactNotes({ visitor }: { visitor: Visitor }): Promise<ReactNode> {
  const [contact, [latest], t] = await Promise.all([
    settings().texts && contactOf(visitor),
    listOwnMessages(visitor, await getLocale()),
    getTranslations(),
  ]);
  return (
    <>
      {contact && !contact.email && (!contact.channels || contact.isStopped) && (
        <Callout tone="warn" title={t("contact.unreachable")}>
          <Link href="/family/contact">{t("contact.choose")}</Link>
        </Callout>
      )}
      {latest && (
        <Callout title={<bdi>{latest.subject}</bdi>}>
          <Link href="/family/messages">{t("officeMessages.read")}</Link>
        </Callout>
      )}
    </>
  );
}

export async function ContactLink(): Promise<ReactNode> {
  const t = await getTranslations("contact");
  return (
    settings().texts && (
      <li>
        <Link href="/family/contact" className="link inline-block py-2">
          {t("title")}
        </Link>
      </li>
    )
  );
}
