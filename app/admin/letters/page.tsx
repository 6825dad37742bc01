import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { fullNameOf } from "@/components/households/child-words";
import { LanguageLinks } from "@/components/notices/language-links";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { EmptyState } from "@/components/ui/empty-state";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { countWaitingLetters, listWaitingLetters } from "@/lib/server/notices/letters";
import { noticeText } from "@/lib/server/notices/notice-text";
import { chooseLocale, languages, translatorFor } from "@/lib/server/platform/languages";
import { markLettersSentAction } from "./actions";

export default async function WaitingLettersPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visitor = await requireVisitor("read");
  const locale = chooseLocale(queryText(await searchParams, "language"));
  const [letters, total, district] = await Promise.all([
    listWaitingLetters(visitor, locale),
    countWaitingLetters(visitor),
    currentDistrict(),
  ]);
  const t = translatorFor(locale, district.timeZone);
  return (
    <div className="max-w-2xl space-y-6">
      <div className="space-y-4 print:hidden">
        <PageHeader title="Letters to send" back={{ href: "/admin", label: "All rounds" }}>
          No mail or text reaches these families, and something has changed for them.{" "}
          {total > letters.length && `These are the first ${letters.length} of ${count(total)}.`}
        </PageHeader>
        {total === 0 ? (
          <EmptyState title="No letter is waiting" />
        ) : (
          <div className="flex flex-wrap items-center justify-between gap-3">
            <PrintButton>Print</PrintButton>
            <LanguageLinks languages={languages()} current={locale} />
          </div>
        )}
        {total > 0 && may(visitor, "casework", DISTRICT) && (
          <ConfirmButton
            key={letters[0]?.id}
            variant="secondary"
            label="Mark these as sent"
            confirmLabel="Yes, they are sent"
            action={markLettersSentAction.bind(
              null,
              letters.map(({ id }) => id),
            )}
          >
            They leave this page, so print them first.
          </ConfirmButton>
        )}
      </div>
      {letters.map(({ id, notice, child, address }) => {
        const name = fullNameOf(child, t);
        const { subject, text } = noticeText(t, notice, { district: district.name, child: name, link: "" }, true);
        return (
          <article
            key={id}
            lang={locale}
            dir={t("language.direction")}
            className="card space-y-3 not-last:break-after-page print:border-0 print:p-0"
          >
            <p>
              {t("resultLetter.to", { name })}
              <br />
              <bdi>{address}</bdi>
            </p>
            <h2>{subject}</h2>
            <p className="whitespace-pre-line">{text}</p>
            <p>
              <bdi dir="ltr">{[district.contactPhone, district.contactEmail].filter(Boolean).join(" · ")}</bdi>
            </p>
          </article>
        );
      })}
    </div>
  );
}
