"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { FormAction } from "@/components/ui/reason-form";
import { mailRateForm } from "@/lib/domain/notices/notice-forms";

export function MailRateForm({ rate, action }: { rate: number; action: FormAction<typeof mailRateForm> }): ReactNode {
  return (
    <Form
      schema={mailRateForm}
      defaultValues={{ mailPerMinute: String(rate) }}
      action={action}
      submitLabel="Save the rate"
      doneMessage="Saved."
    >
      <TextField
        name="mailPerMinute"
        inputMode="numeric"
        className="max-w-28"
        label="Most notices a minute"
        hint="Keep it within what your mail server allows. Sign-in codes are sent at once and do not count."
      />
    </Form>
  );
}
