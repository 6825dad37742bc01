import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { criterionName } from "@/components/rounds/tier-words";
import type { Bar } from "@/lib/domain/applications/eligibility";
import type { FoundSchool } from "@/lib/domain/applications/search-schools";
import type { Policy } from "@/lib/domain/rounds/policy";
import { inGrades } from "@/lib/domain/schools/grades";
import { requiredFactsOf } from "@/lib/domain/schools/seat-rules";
import type { Translate } from "@/lib/messages/types";

/** What a school asks that a child lacks; without a child, all that it asks. */
export function barText({ facts, unscored }: Omit<Bar, "schoolId">, policy: Policy, t: Translate): string {
  const needs = facts.map((fact) => t("eligibility.needs", { fact: criterionName(fact, policy, t) }));
  return [...needs, ...(unscored ? [t("eligibility.needsScore")] : [])].join(" ");
}

export function BarWords({ bar, policy }: { bar: Omit<Bar, "schoolId">; policy: Policy }): ReactNode {
  return barText(bar, policy, useTranslations());
}

/** On a school's card or page: why this child cannot get it yet, or else what it asks of anyone. */
export function EntryRules({
  found: { school, bar },
  policy,
  grade,
}: {
  found: FoundSchool;
  policy: Policy;
  grade: string | null;
}): ReactNode {
  const t = useTranslations();
  const asked = {
    facts: requiredFactsOf(inGrades([school], grade === null ? null : [grade])),
    unscored: school.scored || undefined,
  };
  if (bar)
    return (
      <p className="bg-warn-soft rounded-lg p-2 text-sm">
        <strong>{t("eligibility.notYet")}</strong> {barText(bar, policy, t)}
      </p>
    );
  return (asked.facts.length > 0 || asked.unscored) && <p className="text-sm">{barText(asked, policy, t)}</p>;
}
