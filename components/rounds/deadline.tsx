import { useNow, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { hasReached, isOver } from "@/lib/domain/rounds/round-states";
import type { Round } from "@/lib/server/rounds/round";

const MINUTE_MS = 60_000;

/** The next date that matters to a family in this round. */
export function Deadline({
  round,
  late,
}: {
  round: Round;
  /** For a late application that is being filled in. */ late?: boolean;
}): ReactNode {
  const t = useTranslations("dates");
  const minutes = Math.max(0, Math.floor((round.closesAt.getTime() - useNow().getTime()) / MINUTE_MS));
  if (isOver(round.state)) return t(round.state === "cancelled" ? "cancelled" : "yearClosed");
  if (late && round.state === "published") return t("late");
  if (hasReached(round.state, "published")) return t("published");
  if (!round.acceptsLists) return round.resultsAt ? t("closedResults", { date: round.resultsAt }) : t("closed");
  const hours = Math.floor(minutes / 60);
  const left =
    hours >= 48
      ? t("daysLeft", { count: Math.floor(hours / 24) })
      : hours >= 2
        ? t("hoursLeft", { count: hours })
        : t("minutesLeft", { count: minutes });
  return (
    <>
      <strong className="text-ink">{left}</strong> {t("deadline", { date: round.closesAt })}
    </>
  );
}
