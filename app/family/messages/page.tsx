import { getFormatter, getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { requireVisitor } from "@/lib/server/access/request";
import { listOwnMessages } from "@/lib/server/notices/own-messages";

export default async function MessagesPage(): Promise<ReactNode> {
  const [messages, t, format] = await Promise.all([
    listOwnMessages(await requireVisitor(), await getLocale()),
    getTranslations(),
    getFormatter(),
  ]);
  return (
    <div className="page-narrow space-y-4">
      <PageHeader title={t("officeMessages.title")} back={{ href: "/family", label: t("family.title") }} />
      {messages.length === 0 && <EmptyState title={t("officeMessages.none")} />}
      {messages.map(({ id, subject, body, createdAt }) => (
        <article key={id} className="card space-y-2">
          <h2 dir="auto">{subject}</h2>
          <p className="text-muted text-sm">{format.dateTime(createdAt, "moment")}</p>
          <p dir="auto" className="whitespace-pre-wrap">
            {body}
          </p>
        </article>
      ))}
    </div>
  );
}
