"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { Submits } from "@/components/ui/reason-form";
import { mailRateForm, type MailRateValues } from "@/lib/domain/notices/notice-forms";

export function MailRateForm({ values, action }: Submits<MailRateValues> & { values: MailRateValues }): ReactNode {
  return (
    <Form schema={mailRateForm} defaultValues={values} action={action} submitLabel="Save the rate" doneMessage="Saved.">
      <TextField
        name="mailPerMinute"
        inputMode="numeric"
        className="max-w-28"
        label="Most notices a minute"
        hint="Keep it within what your mail server allows. Sign-in codes are sent at once and do not count."
      />
      <TextField
        name="mailPerDay"
        inputMode="numeric"
        className="max-w-36"
        label="The mail server’s daily cap (optional)"
        hint="Notices use four fifths of it, and the rest is kept for sign-in codes. Saving also ends a pause, and a slower pace that a cap has caused."
      />
    </Form>
  );
}
