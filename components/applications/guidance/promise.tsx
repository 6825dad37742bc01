import { Check, ShieldCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";

interface Props {
  roundId?: number;
  /** On a phone, folds all but the first sentences away, so that the list starts on the first screen. */
  folds?: boolean;
}

/** lib/domain/results/promises.test.ts tries to break each of these sentences. */
export function HonestyPromise({ roundId, folds }: Props): ReactNode {
  const t = useTranslations("promise");
  const reasons = (
    <ul className="space-y-1.5 text-sm leading-snug">
      {(["popular", "more", "private"] as const).map((key) => (
        <li key={key} className="flex gap-2">
          <Check aria-hidden className="text-brand mt-0.5 size-4 shrink-0" />
          {t(key)}
        </li>
      ))}
    </ul>
  );
  return (
    <section aria-labelledby="promise" className="bg-brand-soft space-y-2 rounded-2xl p-4 sm:p-5">
      <h2 id="promise" className="text-brand flex gap-2 text-lg sm:text-xl">
        <ShieldCheck aria-hidden className="mt-0.5 size-6 shrink-0" />
        {t("title")}
      </h2>
      <p className="leading-snug font-medium">{t("lead")}</p>
      <div className={folds ? "max-lg:hidden" : ""}>{reasons}</div>
      {folds && (
        <div className="-my-1 text-sm lg:hidden">
          <Disclosure summary={t("unfold")}>{reasons}</Disclosure>
        </div>
      )}
      <p className="pt-1 text-sm leading-snug">
        {t("noSeat")} {roundId !== undefined && <Link href={`/how-it-works?round=${roundId}`}>{t("how")}</Link>}
      </p>
    </section>
  );
}
