import { barText } from "@/components/applications/bar-words";
import { criterionName } from "@/components/rounds/tier-words";
import type { SchoolChoice } from "@/lib/domain/applications/school-choice";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { Translate } from "@/lib/messages/types";
import type { NamedChoice } from "./choice-facts";

// Rounded because 700 full-length fractions would be a good part of the page's weight.
const rounded = (value: number | null, scale: number): number | null =>
  value === null ? null : Math.round(value * scale) / scale;

export function nameChoices(choices: SchoolChoice[], policy: Policy, t: Translate): NamedChoice[] {
  return choices.map(({ criteria, miles, chance, bar, ...choice }) => ({
    ...choice,
    ...(bar && { barred: `${t("eligibility.notYet")} ${barText(bar, policy, t)}` }),
    miles: rounded(miles, 100),
    chance: rounded(chance, 1000),
    priorities: criteria.map((criterion) => criterionName(criterion, policy, t)),
  }));
}
