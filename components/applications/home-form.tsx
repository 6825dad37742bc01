"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { AddressField } from "@/components/households/address-field";
import { Disclosure } from "@/components/ui/disclosure";
import { ChoiceField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { homeForm, type HomeValues } from "@/lib/domain/applications/family-forms";
import { SITUATIONS } from "@/lib/domain/applications/situations";
import type { ActionResult } from "@/lib/domain/platform/action-result";

export function HomeFields(): ReactNode {
  const t = useTranslations("home");
  const { formState } = useFormContext<HomeValues>();
  const options = (["none", ...SITUATIONS] as const).map((value) => ({
    value: value === "none" ? "" : value,
    label: t(`situations.${value}`),
  }));
  return (
    <>
      <AddressField />
      <Disclosure summary={t("situationAsk")} open={Boolean(formState.defaultValues?.situation)}>
        <ChoiceField name="situation" label={t("situation")} hint={t("situationHelp")} options={options} />
      </Disclosure>
    </>
  );
}

export function HomeForm({
  values,
  action,
}: {
  values: HomeValues;
  action: (values: HomeValues) => Promise<ActionResult<string>>;
}): ReactNode {
  const t = useTranslations("common");
  return (
    <Form schema={homeForm} defaultValues={values} action={action} submitLabel={t("continue")}>
      <HomeFields />
    </Form>
  );
}
