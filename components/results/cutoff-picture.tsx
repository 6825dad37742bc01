import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Standing } from "@/lib/domain/results/outcome-types";

interface Props {
  own: Standing;
  cutoff: Standing;
  /** One where priorities play no part. */
  tierCount: number;
  childrenInGrade: number;
  name: string;
}

/** The school's line from front to back, a stretch for each group. The sentence beside it says the same in words. */
export function CutoffPicture({ own, cutoff, tierCount, childrenInGrade, name }: Props): ReactNode {
  const t = useTranslations("result");
  // At reserved seats the line runs through the groups twice: first for those they are set aside for.
  const laps = own.inGroup === undefined ? 1 : 2;
  const stretches = Array.from({ length: tierCount * laps }, (_, index) => (index % tierCount) + 1);
  const percentAlong = ({ tier, position, inGroup }: Standing): number =>
    (100 * ((inGroup === false ? tierCount : 0) + Math.min(tier, tierCount) - 1 + position / childrenInGrade)) /
    stretches.length;
  const [ownAt, cutoffAt] = [percentAlong(own), percentAlong(cutoff)];

  return (
    <div aria-hidden className="text-xs leading-tight [print-color-adjust:exact]">
      <div className="relative mt-2 h-5">
        <div className="bg-sand absolute inset-x-0 top-1 h-3 overflow-hidden rounded-full">
          <div className="bg-brand h-full min-w-1" style={{ width: `${cutoffAt}%` }} />
        </div>
        <div className="absolute inset-0 flex divide-x-2 divide-white">
          {stretches.map((_, index) => (
            <div key={index} className="flex-1" />
          ))}
        </div>
        <div
          className="border-ink absolute -ms-2.5 size-5 rounded-full border-3 bg-amber-400"
          style={{ insetInlineStart: `${ownAt}%` }}
        />
      </div>
      {tierCount > 1 && (
        <div className="text-muted mt-0.5 flex text-center">
          {stretches.map((tier, index) => (
            <span key={index} className="min-w-0 flex-1">
              {stretches.length > 4 ? tier : t("groupShort", { tier })}
            </span>
          ))}
        </div>
      )}
      {laps > 1 && (
        <div className="text-muted mt-1 grid grid-cols-2 gap-1 text-center *:border-t *:pt-0.5">
          <span>{t("reserveFirst")}</span>
          <span>{t("reserveRest")}</span>
        </div>
      )}
      <div className="mt-2 flex flex-wrap gap-x-4 gap-y-1">
        <span className="flex items-center gap-1.5">
          <span className="bg-brand h-2.5 w-5 rounded-full" />
          {t("gotSeats")}
        </span>
        <span className="flex items-center gap-1.5">
          <span className="border-ink size-3.5 rounded-full border-2 bg-amber-400" />
          <bdi>{name}</bdi>
        </span>
      </div>
    </div>
  );
}
