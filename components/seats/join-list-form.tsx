"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SelectField, type Option } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { joinListForm } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";

export function JoinListForm({
  schools,
  action,
}: {
  schools: Option[];
  action: (values: { schoolId: string }) => Promise<ActionResult>;
}): ReactNode {
  const t = useTranslations();
  return (
    <Form
      key={schools.length}
      schema={joinListForm}
      defaultValues={{ schoolId: "" }}
      action={action}
      submitLabel={t("waiting.join")}
    >
      <SelectField
        name="schoolId"
        label={t("waiting.school")}
        hint={t("waiting.joinHint")}
        options={[{ value: "", label: t("common.choose") }, ...schools]}
      />
    </Form>
  );
}
