import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { listOutlook } from "@/lib/domain/applications/list-chance";
import type { SchoolChoice } from "@/lib/domain/applications/school-choice";
import { RiskWarning } from "./risk-warning";

interface Props {
  ranking: string[];
  choices: Pick<SchoolChoice, "id" | "name" | "miles" | "chance" | "reach">[];
  /** Adds a school at the end. Without it, no school is suggested. */
  onAdd?: (ids: string[]) => void;
}

/** The whole list's chance of a seat. It is the same in any order, and no school has a chance of its own. */
export function ListChance({ ranking, choices, onAdd }: Props): ReactNode {
  const t = useTranslations();
  if (!choices.some(({ reach }) => reach)) return <RiskWarning {...{ ranking, choices }} />;
  const outlook = listOutlook(ranking, choices);
  if (!outlook) return null;
  const { inTen, partial, suggestions } = outlook;
  const frequency = (count: number): string => t("chance.inTen", { count });
  return (
    <Callout
      tone={inTen >= 9 ? "good" : inTen > 5 ? "info" : "warn"}
      title={t("chance.title", { frequency: frequency(inTen) })}
    >
      <div aria-hidden className="flex gap-1.5">
        {Array.from({ length: 10 }, (_, dot) => (
          <span
            key={dot}
            className={`border-brand size-4 rounded-full border-2 ${dot < inTen ? "bg-brand" : "bg-white"}`}
          />
        ))}
      </div>
      <p className="text-sm">
        {t("chance.help")} {partial && t("chance.partial")}
      </p>
      {onAdd && suggestions.length > 0 && <p className="text-sm font-semibold">{t("chance.add")}</p>}
      {onAdd && suggestions.length > 0 && (
        <ul className="space-y-2">
          {suggestions.map(({ choice: { id, name, miles }, inTen: raised }) => (
            <li key={id} className="flex items-center justify-between gap-3 rounded-lg bg-white p-2 ps-3 text-sm">
              <p className="min-w-0">
                <bdi className="block font-semibold">{name}</bdi>
                {miles !== null && `${t("common.miles", { miles })} · `}
                {t("chance.withIt", { frequency: frequency(raised) })}
              </p>
              <Button
                small
                variant="secondary"
                className="shrink-0"
                aria-label={t("chance.addName", { name })}
                onClick={() => onAdd([id])}
              >
                {t("chance.addAtEnd")}
              </Button>
            </li>
          ))}
        </ul>
      )}
    </Callout>
  );
}
