"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { Submits } from "@/components/ui/reason-form";
import { scoreForm, type ScoreValues } from "@/lib/domain/applications/score-forms";

export function ScoreForm({ action }: Submits<ScoreValues>): ReactNode {
  return (
    <Form
      schema={scoreForm}
      defaultValues={{ studentId: "", score: "" }}
      action={action}
      submitLabel="Save the score"
      doneMessage="Saved."
    >
      <TextField name="studentId" label="Student ID" className="max-w-64" autoComplete="off" />
      <TextField
        name="score"
        label="Score"
        hint="The higher comes first. Leave it empty to take a score away."
        inputMode="decimal"
        className="max-w-32"
        autoComplete="off"
      />
    </Form>
  );
}
