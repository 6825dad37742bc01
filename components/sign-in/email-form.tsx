"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { emailForm } from "@/lib/domain/platform/family-fields";
import { askForCode } from "./ask-for-code";

export function EmailForm({ next, email = "" }: { next: string; email?: string }): ReactNode {
  const t = useTranslations();

  const sendCode = (values: { email: string }): Promise<ActionResult<string>> =>
    askForCode(emailForm.parse(values).email, next, t);

  return (
    <Form schema={emailForm} defaultValues={{ email }} action={sendCode} submitLabel={t("signIn.send")}>
      <TextField name="email" type="email" dir="ltr" autoComplete="email" label={t("signIn.email")} />
    </Form>
  );
}
