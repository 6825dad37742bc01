import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { takesEdits } from "@/lib/domain/applications/child-progress";
import { countingList, sameList } from "@/lib/domain/applications/counting-list";
import type { OwnChild } from "@/lib/server/applications/own-child";

export function WhichListCounts({ own: { child, round } }: { own: OwnChild }): ReactNode {
  const t = useTranslations("counts");
  const { source } = countingList(child, round.policy);
  if (source === "submitted") {
    const changed = !sameList(child.ranking, child.submittedRanking);
    return (
      <Callout tone={changed ? "warn" : "good"} title={t("submitted", { date: child.submittedAt! })}>
        {changed && t(takesEdits(child, round) ? "changed" : "changedLate")}
      </Callout>
    );
  }
  if (!takesEdits(child, round))
    return (
      <Callout tone={source === "saved" ? "info" : "bad"} title={t(source === "saved" ? "savedLate" : "noneLate")} />
    );
  return (
    child.ranking.length > 0 && (
      <Callout tone="warn" title={t("unsubmitted")}>
        {t(child.late ? "lateUnsubmitted" : source === "saved" ? "savedCounts" : "savedDoesNotCount")}
      </Callout>
    )
  );
}
