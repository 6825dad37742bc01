import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { countingList, sameList } from "@/lib/domain/applications/counting-list";
import type { OwnChild } from "@/lib/server/applications/own-child";

export function WhichListCounts({ own: { child, round } }: { own: OwnChild }): ReactNode {
  const t = useTranslations("counts");
  const { source } = countingList(child, round.policy);
  if (source === "submitted") {
    const changed = !sameList(child.ranking, child.submittedRanking);
    return (
      <Callout tone={changed ? "warn" : "good"} title={t("submitted", { date: child.submittedAt! })}>
        {changed && t(round.acceptsLists ? "changed" : "changedLate")}
      </Callout>
    );
  }
  if (!round.acceptsLists)
    return (
      <Callout tone={source === "saved" ? "info" : "bad"} title={t(source === "saved" ? "savedLate" : "noneLate")} />
    );
  return (
    child.ranking.length > 0 && (
      <Callout tone="warn" title={t("unsubmitted")}>
        {t(source === "saved" ? "savedCounts" : "savedDoesNotCount")}
      </Callout>
    )
  );
}
