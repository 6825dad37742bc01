import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { ChildResult } from "@/lib/server/results/load-result";
import { LotteryCard } from "./lottery-card";
import { HowSeatWasWon, PlacementCard } from "./placement-card";
import { ReasonCard } from "./reason-card";

interface Props {
  result: ChildResult;
  /** The child's first name. */
  name: string;
  /** Stands in for the placement once the child's seat is no longer the one that the match gave. */
  headline?: ReactNode;
  /** What the family is to do now, shown straight after the placement. */
  nextStep?: ReactNode;
}

/** One child's result, as her family reads it and as an admin previews it. */
export function ResultView({ result, name, headline, nextStep }: Props): ReactNode {
  const t = useTranslations("result");
  const { policy, reasons, schools, lottery, student } = result;
  const names = new Map(schools.map((school) => [school.id, school.name]));
  const context = {
    policy,
    name,
    childrenInGrade: lottery.childrenInGrade,
    schoolName: (id: string) => names.get(id) ?? id,
  };
  return (
    <div className="space-y-6">
      {headline ?? <PlacementCard result={result} name={name} />}
      {nextStep}
      {student.ranking.length > 0 && (
        <section className="space-y-3">
          <h2>{t(headline ? "whyEarlier" : "why")}</h2>
          {reasons.length > 0 && (
            <p className="text-muted">
              {t(`whyLead.${policy.mechanism}`)} {student.scores && t("scoredLead")}
            </p>
          )}
          <ol aria-label={t("why")} className="space-y-3">
            {reasons.map((reason, index) => (
              <ReasonCard key={reason.schoolId} reason={reason} choice={index + 1} context={context} />
            ))}
            <HowSeatWasWon result={result} name={name} />
          </ol>
        </section>
      )}
      <LotteryCard result={result} />
    </div>
  );
}
