import type { ReactNode } from "react";
import { queryText } from "@/app/routing";
import { LanguageLinks } from "@/components/notices/language-links";
import { ResultLetterPage } from "@/components/seats/result-letter";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { orNotFound } from "@/lib/server/access/boundary";
import { currentDistrict } from "@/lib/server/district/current-district";
import { chooseLocale, languages, translatorFor } from "@/lib/server/platform/languages";
import { getOfferRules } from "@/lib/server/seats/offer-rules";
import { resultLetters } from "@/lib/server/seats/result-letters";
import type { RoundProps } from "../../round-page";
import { seatsPage } from "../seats-page";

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
  const letters = await orNotFound(
    resultLetters(visitor, { roundId: round.id, grade: asked.grade, schoolId: asked.school }, asked.child || undefined),
  );
  const locale = chooseLocale(queryText(query, "language"));
  const t = translatorFor(locale, district.timeZone);
  return (
    <>
      <div className="print:hidden">
        <PageHeader title="Result letters" caption={caption} back={back}>
          {letters.length} to print, each on a page of its own.
        </PageHeader>
        <div className="flex max-w-2xl flex-wrap items-center justify-between gap-3">
          <PrintButton>Print</PrintButton>
          <LanguageLinks languages={languages()} current={locale} query={asked} />
        </div>
      </div>
      {letters.length === 0 && <EmptyState title="Every one of these families gets mail or texts" />}
      {letters.map((letter) => (
        <ResultLetterPage key={letter.child.id} {...{ letter, district, acceptBy, locale, t }} roundName={round.name} />
      ))}
    </>
  );
}
