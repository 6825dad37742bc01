"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { contactForm } from "@/lib/domain/notices/notice-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { askForCode } from "./ask-for-code";

interface Props {
  next: string;
  number: string;
  /** Gives the number as it is stored, or null if it cannot be texted. */
  check: (typed: string) => Promise<string | null>;
}

export function PhoneForm({ next, number, check }: Props): ReactNode {
  const t = useTranslations();
  async function sendCode({ address }: { address: string }): Promise<ActionResult<string>> {
    const checked = await check(address);
    return checked
      ? askForCode(checked, next, t)
      : { ok: false, code: "phone", field: "address", message: t("errors.phone") };
  }
  return (
    <Form schema={contactForm} defaultValues={{ address: number }} action={sendCode} submitLabel={t("signIn.sendText")}>
      <TextField
        name="address"
        type="tel"
        dir="ltr"
        autoComplete="tel"
        label={t("signIn.phone")}
        hint={t("signIn.rates")}
      />
    </Form>
  );
}
