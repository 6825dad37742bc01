import { useFormatter, useTranslations } from "next-intl";
import { tierLadder, type Criterion, type Policy } from "@/lib/domain/rounds/policy";
import type { Translate } from "@/lib/messages/types";

const BUILT_IN = ["sibling", "walk_zone", "guaranteed", "resident"] as const;

export function criterionName(id: Criterion, policy: Policy, t: Translate): string {
  const builtIn = BUILT_IN.find((name) => name === id);
  return builtIn ? t(`priority.criteria.${builtIn}`) : (policy.facts.find((fact) => fact.id === id)?.label ?? id);
}

export interface TierWords {
  criterion(criterion: Criterion): string;
  /** Such as "Sibling and Walk zone". */
  tier(tier: number): string;
}

/** A policy's tiers in the reader's language. Families and staff read the same words. */
export function useTierWords(policy: Policy): TierWords {
  const t = useTranslations();
  const format = useFormatter();
  const ladder = tierLadder(policy);
  const criterion = (id: Criterion): string => criterionName(id, policy, t);
  return {
    criterion,
    tier(tier) {
      const criteria = ladder[tier - 1] ?? [];
      return criteria.length === 0 ? t("priority.everyoneElse") : format.list(criteria.map(criterion));
    },
  };
}
