"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { letterCodeForm } from "@/lib/domain/households/household-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";

export function LetterCodeForm({
  action,
}: {
  action: (values: { code: string }) => Promise<ActionResult<string>>;
}): ReactNode {
  const t = useTranslations("letterCode");
  return (
    <Form schema={letterCodeForm} defaultValues={{ code: "" }} action={action} submitLabel={t("find")}>
      <TextField
        name="code"
        dir="ltr"
        autoComplete="off"
        autoCapitalize="characters"
        spellCheck={false}
        label={t("label")}
        className="max-w-72 text-xl tracking-wider"
      />
    </Form>
  );
}
