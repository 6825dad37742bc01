import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { usePriorityWords } from "./priority-words";
import { Tag } from "@/components/ui/tag";
import type { SchoolPriority } from "@/lib/domain/applications/priorities";
import type { Policy } from "@/lib/domain/rounds/policy";

/** A child's group at one school, and why. */
export function PriorityHere({
  policy,
  priority,
  brief,
}: {
  policy: Policy;
  brief?: boolean;
  priority: SchoolPriority;
}): ReactNode {
  const t = useTranslations("priority");
  const words = usePriorityWords(policy);
  const { tier, criteria, reasons } = priority;
  if (policy.mechanism === "serial") return <p className="text-sm">{t("none")}</p>;
  return (
    <div className="space-y-1 text-sm">
      <Tag tone={criteria.length > 0 ? "good" : "plain"}>{t("group", { tier, name: words.tier(tier) })}</Tag>
      {!brief && <p>{reasons.length > 0 ? reasons.map(words.reason).join(" ") : t("none")}</p>}
    </div>
  );
}
