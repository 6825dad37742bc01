import { useTranslations } from "next-intl";
import { useTierWords, type TierWords } from "@/components/rounds/tier-words";
import type { PriorityReason } from "@/lib/domain/applications/priorities";
import type { Policy } from "@/lib/domain/rounds/policy";

/** A policy's tiers, and a child's reasons for hers. */
export function usePriorityWords(policy: Policy): TierWords & { reason(reason: PriorityReason): string } {
  const t = useTranslations("priority");
  const words = useTierWords(policy);
  return {
    ...words,
    reason(reason) {
      const name = words.criterion(reason.criterion);
      if (reason.kind === "override") return t(reason.met ? "reasons.granted" : "reasons.removed", { name });
      if (reason.kind === "walk_distance") return t("reasons.walk_distance", { miles: reason.miles });
      return t(`reasons.${reason.kind}`, { name });
    },
  };
}
