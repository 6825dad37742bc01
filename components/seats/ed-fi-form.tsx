"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { edFiForm, type EdFiValues } from "@/lib/domain/seats/ed-fi-form";

type Entries = Record<"schools" | "grades", { own: string; name: string; code: string; fault: string | null }[]>;

export function EdFiForm({
  entries,
  action,
}: {
  entries: Entries;
  action: (values: EdFiValues) => Promise<ActionResult>;
}): ReactNode {
  const codes = (kind: keyof Entries) => entries[kind].map(({ own, code }) => ({ own, code }));
  const fields = (kind: keyof Entries, legend: string, hint: string): ReactNode => (
    <fieldset className="space-y-3">
      <legend className="font-semibold">{legend}</legend>
      <p className="text-muted text-sm">{hint}</p>
      <div className="grid grid-cols-1 items-end gap-x-6 gap-y-4 sm:grid-cols-2">
        {entries[kind].map(({ own, name, fault }, index) => (
          <TextField
            key={own}
            name={`${kind}.${index}.code`}
            label={kind === "schools" ? `${name} (${own})` : name}
            hint={fault ?? undefined}
          />
        ))}
      </div>
    </fieldset>
  );
  return (
    <Form
      schema={edFiForm}
      defaultValues={{ schools: codes("schools"), grades: codes("grades") }}
      action={action}
      submitLabel="Save the codes"
      doneMessage="Saved."
    >
      {fields("schools", "School ids", "Leave one empty where the id is the same in Ed-Fi.")}
      {fields(
        "grades",
        "Grade descriptors",
        "A code value such as Preschool, or a whole descriptor with its namespace. Leave one empty for the usual.",
      )}
    </Form>
  );
}
