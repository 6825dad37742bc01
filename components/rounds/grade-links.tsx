import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Pills } from "@/components/ui/pills";
import type { Round } from "@/lib/server/rounds/round";

/** Switches the page's `?grade=`. */
export function GradeLinks({ grades, current }: { grades: string[]; current: string }): ReactNode {
  const t = useTranslations();
  const pills = grades.map((grade) => ({
    href: `?${new URLSearchParams({ grade })}`,
    label: t("common.grade", { grade }),
    current: grade === current,
  }));
  return <Pills label={t("cutoffs.grades")} pills={pills} />;
}

/** Switches the page's `?round=`, where there is more than one to choose. */
export function RoundLinks({
  rounds,
  current,
  query,
}: {
  rounds: Round[];
  current?: Round;
  query?: Record<string, string>;
}): ReactNode {
  const t = useTranslations("frame");
  const pills = rounds.map(({ id, name }) => ({
    href: `?${new URLSearchParams({ ...query, round: String(id) })}`,
    label: name,
    current: id === current?.id,
  }));
  return rounds.length > 1 && <Pills label={t("rounds")} pills={pills} />;
}
