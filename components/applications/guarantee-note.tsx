import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import type { SchoolChoice } from "@/lib/domain/applications/school-choice";

export function guaranteedSchools(choices: SchoolChoice[]): SchoolChoice[] {
  return choices.filter(({ criteria }) => criteria.includes("guaranteed"));
}

export function GuaranteeNote({ choices }: { choices: SchoolChoice[] }): ReactNode {
  const t = useTranslations("rank");
  return guaranteedSchools(choices).map(({ id, name }) => (
    <Callout key={id} tone="good" title={t("guarantee", { name })} className="mt-3 text-sm">
      {t("guaranteeHelp")}
    </Callout>
  ));
}
