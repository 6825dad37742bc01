import type { ReactNode } from "react";
import { fullNameOf } from "@/components/households/child-words";
import type { Translate } from "@/lib/messages/types";
import type { District } from "@/lib/server/district/get-district";
import type { ResultLetter } from "@/lib/server/seats/result-letters";

interface Props {
  letter: ResultLetter;
  district: District;
  roundName: string;
  acceptBy: Date | null;
  locale: string;
  /** In the letter's language, whatever the page's. */
  t: Translate;
}

export function ResultLetterPage({ letter, district, roundName, acceptBy, locale, t }: Props): ReactNode {
  const { child, held, offers, waits, position } = letter;
  const name = fullNameOf(child, t);
  const origin = ({ source, reason }: (typeof offers)[number]): string =>
    [t(`seat.sources.${source}`), reason && t("seat.reason", { reason })].join(" ");
  return (
    <article
      lang={locale}
      dir={t("language.direction")}
      className="card max-w-2xl space-y-3 not-last:break-after-page print:border-0 print:p-0"
    >
      <p className="font-semibold">
        <bdi>{district.name}</bdi> · <bdi>{roundName}</bdi>
      </p>
      <p>
        {t("resultLetter.to", { name })}
        <br />
        <bdi>{child.currentHome?.address}</bdi>
      </p>
      <h2>{t("resultLetter.title", { name })}</h2>
      <p className="text-lg font-semibold">
        {held ? t("resultLetter.seat", { school: held.schoolName }) : t("resultLetter.noSeat")}
      </p>
      {held && (
        <p>
          {origin(held)} {!held.acceptedAt && acceptBy && t("seat.acceptBy", { date: acceptBy })}
        </p>
      )}
      {offers.map((offer) => (
        <p key={offer.id}>
          <strong className="block">{t("seat.offer", { school: offer.schoolName })}</strong>
          {origin(offer)} {offer.lapsesAt && t("seat.offerLapses", { date: offer.lapsesAt })}
        </p>
      ))}
      {position !== null && Number.isInteger(position) && <p>{t("resultLetter.position", { position })}</p>}
      {waits.length > 0 && (
        <>
          <p>{t("resultLetter.waits")}</p>
          <ul className="list-disc ps-6">
            {waits.map(({ schoolId, schoolName, place }) => (
              <li key={schoolId}>
                <bdi>{schoolName}</bdi>: {t("waiting.place", { place })}
              </li>
            ))}
          </ul>
        </>
      )}
      <p>{t("resultLetter.answer", { id: child.studentId })}</p>
      <p>
        <bdi dir="ltr">{[district.contactPhone, district.contactEmail].filter(Boolean).join(" · ")}</bdi>
      </p>
    </article>
  );
}
