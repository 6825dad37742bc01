import { useFormatter, useTranslations } from "next-intl";
import type { PriorityReason } from "@/lib/domain/applications/priorities";
import { tierLadder, type Criterion, type Policy } from "@/lib/domain/rounds/policy";
import type { Translate } from "@/lib/messages/types";

const BUILT_IN = ["sibling", "walk_zone", "guaranteed", "resident"] as const;

export interface PriorityWords {
  criterion(criterion: Criterion): string;
  /** Such as "Sibling and Walk zone". */
  tier(tier: number): string;
  reason(reason: PriorityReason): string;
}

export function criterionName(id: Criterion, policy: Policy, t: Translate): string {
  const builtIn = BUILT_IN.find((name) => name === id);
  return builtIn ? t(`priority.criteria.${builtIn}`) : (policy.facts.find((fact) => fact.id === id)?.label ?? id);
}

/** A policy's tiers and a child's reasons in the reader's language. Families and staff read the same words. */
export function usePriorityWords(policy: Policy): PriorityWords {
  const root = useTranslations();
  const t = useTranslations("priority");
  const format = useFormatter();
  const ladder = tierLadder(policy);

  const criterion = (id: Criterion): string => criterionName(id, policy, root);

  return {
    criterion,
    tier(tier) {
      const criteria = ladder[tier - 1] ?? [];
      return criteria.length === 0 ? t("everyoneElse") : format.list(criteria.map(criterion));
    },
    reason(reason) {
      const name = criterion(reason.criterion);
      if (reason.kind === "override") return t(reason.met ? "reasons.granted" : "reasons.removed", { name });
      if (reason.kind === "walk_distance") return t("reasons.walk_distance", { miles: reason.miles });
      return t(`reasons.${reason.kind}`, { name });
    },
  };
}
