"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { SECONDARY, type Submits } from "@/components/ui/reason-form";
import { yearNameForm } from "@/lib/domain/years/year-forms";

export function YearNameForm({ name, action }: Submits<{ name: string }> & { name: string }): ReactNode {
  return (
    <Form
      schema={yearNameForm}
      defaultValues={{ name }}
      action={action}
      submitLabel="Save the name"
      submitLook={SECONDARY}
      doneMessage="Saved."
    >
      <TextField name="name" label="Name of the school year" />
    </Form>
  );
}
