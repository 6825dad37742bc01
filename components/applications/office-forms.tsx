"use client";
import type { ReactNode } from "react";
import { ChoiceField, type Option, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { CHOOSE, ReasonField, SECONDARY, type Submits } from "@/components/ui/reason-form";
import {
  answerForm,
  claimForm,
  type ClaimValues,
  decisionForm,
  type DecisionValues,
  guardianForm,
  overrideForm,
  type OverrideValues,
} from "@/lib/domain/applications/office-forms";

export function GuardianForm({ action }: Submits<{ email: string }>): ReactNode {
  return (
    <Form
      schema={guardianForm}
      defaultValues={{ email: "" }}
      action={action}
      submitLabel="Add guardian"
      submitLook={SECONDARY}
    >
      <TextField
        name="email"
        type="email"
        autoComplete="off"
        label="Guardian’s email"
        hint="Whoever has this address will see the child’s home and result."
      />
    </Form>
  );
}

export function ClaimForm({ action }: Submits<ClaimValues>): ReactNode {
  const options = [
    { value: "confirmed", label: "Confirm: the sibling will be there next year" },
    { value: "rejected", label: "Reject" },
  ];
  return (
    <Form
      schema={claimForm}
      defaultValues={{ answer: "" }}
      action={action}
      submitLabel="Settle the claim"
      submitLook={SECONDARY}
    >
      <ChoiceField name="status" label="Decision" options={options} />
      <TextField name="answer" label="Note for the family" hint="Needed if you reject the claim." />
    </Form>
  );
}

export function AnswerForm({ action }: Submits<{ answer: string }>): ReactNode {
  return (
    <Form
      schema={answerForm}
      defaultValues={{ answer: "" }}
      action={action}
      submitLabel="Save the answer"
      submitLook={SECONDARY}
    >
      <TextArea
        name="answer"
        rows={3}
        label="Answer for the family"
        hint="An answer changes no tier. For that, add an override on the child’s page."
      />
    </Form>
  );
}

export function OverrideForm({
  schools,
  criteria,
  action,
}: Submits<OverrideValues> & { schools: Option[]; criteria: Option[] }): ReactNode {
  const decisions = [
    { value: "grant", label: "Give this priority" },
    { value: "remove", label: "Take this priority away" },
    { value: "clear", label: "Undo an earlier override" },
  ];
  return (
    <Form
      schema={overrideForm}
      defaultValues={{ schoolId: "", criterion: "", reason: "" }}
      action={action}
      submitLabel="Save the override"
      doneMessage="Saved."
      submitLook={SECONDARY}
    >
      <SelectField name="schoolId" label="School" options={[CHOOSE, ...schools]} />
      <SelectField name="criterion" label="Priority" options={[CHOOSE, ...criteria]} />
      <ChoiceField name="decision" label="Decision" options={decisions} />
      <ReasonField />
    </Form>
  );
}

export function DecisionForm({ action }: Submits<DecisionValues>): ReactNode {
  return (
    <Form
      schema={decisionForm}
      defaultValues={{ note: "" }}
      action={action}
      submitLabel="Save the decision"
      submitLook={SECONDARY}
    >
      <ChoiceField
        name="status"
        label="Decision"
        options={[
          { value: "confirmed", label: "Accept" },
          { value: "returned", label: "Return to the family" },
        ]}
      />
      <TextField name="note" label="Note for the family" hint="Needed if you return it." />
    </Form>
  );
}
