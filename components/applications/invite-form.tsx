"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { inviteForm, type InviteValues } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";

export function InviteForm({ action }: { action: (values: InviteValues) => Promise<ActionResult> }): ReactNode {
  const t = useTranslations("guardians");
  return (
    <Form
      schema={inviteForm}
      defaultValues={{ email: "", apart: false }}
      action={action}
      submitLabel={t("invite")}
      doneMessage={t("sent")}
    >
      <TextField name="email" type="email" dir="ltr" autoComplete="off" label={t("email")} />
      <CheckboxField name="apart" label={t("apart")} hint={t("apartHelp")} />
    </Form>
  );
}
