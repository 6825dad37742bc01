"use client";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { CheckboxField, ChoiceField, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { publishForm, studentIdForm, type PublishValues } from "@/lib/domain/rounds/round-forms";
import { MomentField } from "./date-forms";

interface PublishProps {
  timeZone: string;
  needsSecondAdmin: boolean;
  action: (values: PublishValues) => Promise<ActionResult>;
}

function TimeIfLater({ timeZone }: { timeZone: string }): ReactNode {
  if (useWatch<PublishValues>({ name: "timing" }) !== "later") return null;
  return <MomentField name="publishAt" label="Time to publish" hint={`In ${timeZone}. You can cancel until then.`} />;
}

export function PublishForm({ timeZone, needsSecondAdmin, action }: PublishProps): ReactNode {
  const timings = [
    { value: "now", label: needsSecondAdmin ? "As soon as a second admin approves" : "Now" },
    { value: "later", label: "At a set time" },
  ];
  return (
    <Form
      schema={publishForm(timeZone)}
      defaultValues={{ timing: "now", publishAt: "", reviewed: false }}
      action={action}
      submitLabel={needsSecondAdmin ? "Ask for approval" : "Publish the results"}
    >
      <ChoiceField name="timing" label="When" options={timings} />
      <TimeIfLater timeZone={timeZone} />
      <CheckboxField
        name="reviewed"
        label="I have reviewed the results"
        hint="Once families have seen them, they cannot be taken back."
      />
    </Form>
  );
}

export function PreviewForm(props: {
  action: (values: { studentId: string }) => Promise<ActionResult<string>>;
}): ReactNode {
  return (
    <Form
      schema={studentIdForm}
      defaultValues={{ studentId: "" }}
      action={props.action}
      submitLabel="Show her result"
      submitLook={{ variant: "secondary" }}
    >
      <TextField name="studentId" label="Student ID" autoComplete="off" className="max-w-72" />
    </Form>
  );
}
