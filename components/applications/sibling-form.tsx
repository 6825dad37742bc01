"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { PersonFields } from "@/components/households/person-fields";
import { SelectField, type Option } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { siblingForm, type SiblingValues } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";

export function SiblingForm({
  schools,
  action,
}: {
  schools: Option[];
  action: (values: SiblingValues) => Promise<ActionResult<string>>;
}): ReactNode {
  const t = useTranslations();
  return (
    <Form
      schema={siblingForm}
      defaultValues={{ firstName: "", lastName: "", birthDate: "", schoolId: "" }}
      action={action}
      submitLabel={t("common.continue")}
    >
      <PersonFields />
      <SelectField
        name="schoolId"
        label={t("child.siblingSchool")}
        options={[{ value: "", label: t("common.choose") }, ...schools]}
      />
    </Form>
  );
}
