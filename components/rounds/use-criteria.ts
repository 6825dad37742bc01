import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import type { Option } from "@/components/ui/fields";
import type { PolicyValues } from "@/lib/domain/rounds/policy-form";

const BUILT_IN = ["sibling", "walk_zone", "resident"] as const;

/** All that a tier or a reserve may ask of a child. None depends on how she ranked. */
export function useCriteria(): Option[] {
  const t = useTranslations("priority.criteria");
  const facts = useWatch<PolicyValues, "facts">({ name: "facts" });
  const own = facts.filter(({ id }) => id.trim() && !BUILT_IN.some((name) => name === id.trim()));
  return [
    ...BUILT_IN.map((value) => ({ value, label: t(value) })),
    ...own.map(({ id, label }) => ({ value: id.trim(), label: label || id })),
  ];
}
