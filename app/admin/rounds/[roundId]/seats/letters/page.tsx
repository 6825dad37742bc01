import type { ReactNode } from "react";
import { queryPage, queryText } from "@/app/routing";
import { LanguageLinks } from "@/components/notices/language-links";
import { ResultLetterPage } from "@/components/seats/result-letter";
import { EmptyState } from "@/components/ui/empty-state";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { orNotFound } from "@/lib/server/access/boundary";
import { currentDistrict } from "@/lib/server/district/current-district";
import { chooseLocale, languages, translatorFor } from "@/lib/server/platform/languages";
import { getOfferRules } from "@/lib/server/seats/offer-rules";
import { resultLetters } from "@/lib/server/seats/result-letters";
import type { RoundProps } from "../../round-page";
import { seatsPage } from "../seats-page";
import { Pager } from "@/components/ui/pager";
import { LETTERS_AT_ONCE } from "@/lib/server/notices/letters";

export default async function LettersPage(props: RoundProps): Promise<ReactNode> {
  const { visitor, round, caption, back } = await seatsPage(props, "read");
  const [query, district, { acceptBy }] = await Promise.all([
    props.searchParams,
    currentDistrict(),
    getOfferRules(round.id),
  ]);
  const asked = {
    grade: queryText(query, "grade"),
    school: queryText(query, "school"),
    child: queryText(query, "child"),
  };
  const page = queryPage(query);
  const { letters, total } = await orNotFound(
    resultLetters(
      visitor,
      { roundId: round.id, grade: asked.grade, schoolId: asked.school },
      asked.child || undefined,
      page,
    ),
  );
  const locale = chooseLocale(queryText(query, "language"));
  const t = translatorFor(locale, district.timeZone);
  return (
    <>
      <div className="print:hidden">
        <PageHeader title="Result letters" caption={caption} back={back}>
          {count(total)} to print, each on a sheet of its own
          {total > LETTERS_AT_ONCE && `, ${LETTERS_AT_ONCE} at a time`}.
        </PageHeader>
        <div className="flex max-w-2xl flex-wrap items-center justify-between gap-3">
          <PrintButton>Print</PrintButton>
          <LanguageLinks languages={languages()} current={locale} query={{ ...asked, page: String(page) }} />
          <Pager page={page} size={LETTERS_AT_ONCE} total={total} query={{ ...asked, language: locale }} />
        </div>
      </div>
      {total === 0 && <EmptyState title="Every one of these families gets mail or texts" />}
      {letters.map((letter) => (
        <ResultLetterPage key={letter.child.id} {...{ letter, district, acceptBy, locale, t }} roundName={round.name} />
      ))}
    </>
  );
}
