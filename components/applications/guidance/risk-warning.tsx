import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { likelyUnplaced } from "@/lib/domain/applications/list-risk";

export function RiskWarning({
  ranking,
  choices,
}: {
  ranking: string[];
  choices: { id: string; chance: number | null }[];
}): ReactNode {
  const t = useTranslations("rank");
  const ranked = new Set(ranking);
  const chances = choices.filter(({ id }) => ranked.has(id)).map(({ chance }) => chance);
  const canAddMore = chances.length < choices.length;
  return (
    canAddMore &&
    likelyUnplaced(chances) && (
      <Callout tone="warn" title={t("risk")}>
        {t("riskHelp")}
      </Callout>
    )
  );
}
