"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { SECONDARY, type Submits } from "@/components/ui/reason-form";
import { ageCutoffForm, yearNameForm } from "@/lib/domain/years/year-forms";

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

export function AgeCutoffForm({
  ageCutoff,
  action,
}: Submits<{ ageCutoff: string }> & { ageCutoff: string }): ReactNode {
  return (
    <Form
      schema={ageCutoffForm}
      defaultValues={{ ageCutoff }}
      action={action}
      submitLabel="Save the date"
      submitLook={SECONDARY}
      doneMessage="Saved."
    >
      <TextField
        name="ageCutoff"
        type="date"
        className="max-w-56"
        label="A child in kindergarten is five by"
        hint="Other grades follow, a year apart. A birth date then suggests the grade, and a family is asked before it chooses another."
      />
    </Form>
  );
}
