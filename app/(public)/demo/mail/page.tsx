import { getFormatter, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { channelOf } from "@/lib/domain/platform/channels";
import { orNotFound } from "@/lib/server/access/boundary";
import { listDemoMail } from "@/lib/server/demo/demo-access";
import { showAddress } from "@/lib/server/platform/phone-numbers";
import { settings } from "@/lib/server/platform/settings";

function withLinks(body: string): ReactNode {
  return body.split(/(\S+)/).map((word, index) =>
    word.startsWith(`${settings().publicUrl}/`) ? (
      <a key={index} href={word} className="link break-all">
        {word}
      </a>
    ) : (
      word
    ),
  );
}

export default async function DemoMailPage(): Promise<ReactNode> {
  const [t, format, mails] = await Promise.all([getTranslations("demo"), getFormatter(), orNotFound(listDemoMail())]);
  return (
    <div className="page-narrow space-y-4">
      <PageHeader title={t("mailTitle")}>{t("mailLead")}</PageHeader>
      {mails.length === 0 && <EmptyState title={t("noMail")} />}
      {mails.map(({ id, recipient, subject, body, createdAt }) => (
        <article key={id} className="card space-y-2">
          <h2 dir="auto">{channelOf(recipient) === "text" ? t("text") : subject}</h2>
          <p className="text-muted text-sm">
            <bdi dir="ltr">{showAddress(recipient)}</bdi> · {format.dateTime(createdAt, "moment")}
          </p>
          <p dir="auto" className="whitespace-pre-wrap">
            {withLinks(body)}
          </p>
        </article>
      ))}
    </div>
  );
}
