"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { emailForm } from "@/lib/domain/platform/family-fields";

export function InviteForm({ action }: { action: (values: { email: string }) => Promise<ActionResult> }): ReactNode {
  const t = useTranslations("guardians");
  return (
    <Form
      schema={emailForm}
      defaultValues={{ email: "" }}
      action={action}
      submitLabel={t("invite")}
      doneMessage={t("sent")}
    >
      <TextField name="email" type="email" dir="ltr" autoComplete="off" label={t("email")} />
    </Form>
  );
}
