"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { emailForm } from "@/lib/domain/platform/family-fields";
import { startSignIn } from "./start-sign-in";

export function EmailForm({ next, email = "" }: { next: string; email?: string }): ReactNode {
  const t = useTranslations();

  async function sendCode(values: { email: string }): Promise<ActionResult<string>> {
    const { email } = emailForm.parse(values);
    const outcome = await startSignIn("email", { email, callbackUrl: next });
    if (outcome.pathname.endsWith("/verify-request"))
      return { ok: true, value: `/sign-in/code?${new URLSearchParams({ email, next })}` };
    const code = outcome.searchParams.get("error") === "AccessDenied" ? "tooMany" : "mailFailed";
    return { ok: false, code, message: t(`errors.${code}`) };
  }

  return (
    <Form schema={emailForm} defaultValues={{ email }} action={sendCode} submitLabel={t("signIn.send")}>
      <TextField name="email" type="email" dir="ltr" autoComplete="email" label={t("signIn.email")} />
    </Form>
  );
}
