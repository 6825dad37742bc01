"use client";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { MECHANISM_OPTIONS } from "@/components/rounds/mechanism-words";
import { CheckboxField, ChoiceField, SelectField, TextField, type Option } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { PublicReasonField } from "@/components/ui/reason-form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import {
  draftForm,
  newDeadlineForm,
  newRoundForm,
  resultsDateForm,
  type DraftValues,
  type NewDeadlineValues,
  type NewRoundValues,
} from "@/lib/domain/rounds/round-forms";

interface Props<Values> {
  timeZone: string;
  values: Values;
  action: (values: Values) => Promise<ActionResult<string | void>>;
}

export function MomentField(props: { name: string; label: string; hint?: string }): ReactNode {
  return <TextField {...props} type="datetime-local" className="max-w-72" />;
}

function ResultsField(): ReactNode {
  const hint = "Families are told this day. It does not publish anything.";
  return <MomentField name="resultsAt" label="Results expected (optional)" hint={hint} />;
}

const SOURCES = [
  {
    value: "beacon",
    label: "A public beacon (recommended)",
    hint: "The drand network signs a random value after the freeze, and the lottery draws itself. Nobody types anything.",
  },
  {
    value: "typed",
    label: "Dice, or another value that an admin types",
    hint: "It needs witnesses, or whoever types it could try values until one suits.",
  },
];

function SourceFields(): ReactNode {
  const typed = useWatch<DraftValues>({ name: "source" }) === "typed";
  return (
    <>
      <ChoiceField
        name="source"
        label="Where the lottery’s chance comes from"
        hint="It is posted and locked when the round opens."
        options={SOURCES}
      />
      {typed && (
        <TextField
          name="publicSource"
          label="Public source of chance"
          hint="Something that nobody can know until after the freeze, such as “Ten dice rolled at the board meeting of 12 March”."
        />
      )}
    </>
  );
}

function DraftFields({ timeZone }: { timeZone: string }): ReactNode {
  return (
    <>
      <MomentField
        name="opensAt"
        label="Opening (optional)"
        hint={`The round opens by itself at this time. Leave it empty to open by hand. All times are in ${timeZone}.`}
      />
      <MomentField name="closesAt" label="Deadline" hint="The round closes by itself at the start of this minute." />
      <ResultsField />
      <SourceFields />
      <CheckboxField
        name="needsSecondAdmin"
        label="A second admin must approve publishing"
        hint="This is locked when the round opens."
      />
    </>
  );
}

function MechanismUnlessCopied(): ReactNode {
  if (useWatch<NewRoundValues>({ name: "copyFrom" })) return null;
  return <ChoiceField name="mechanism" label="How seats are given out" options={MECHANISM_OPTIONS} />;
}

function MoveIfCancelled({ cancelled }: { cancelled: string[] }): ReactNode {
  if (!cancelled.includes(useWatch<NewRoundValues, "copyFrom">({ name: "copyFrom" }))) return null;
  return (
    <CheckboxField
      name="moveApplications"
      label="Move its applications to this round"
      hint="They move whole. Families see them again, and are told, when this round opens."
    />
  );
}

export function NewRoundForm({
  timeZone,
  values,
  action,
  earlier,
  openYears,
  cancelled,
}: Props<NewRoundValues> & {
  earlier: Option[];
  openYears: Option[];
  /** The ids of cancelled rounds. */ cancelled: string[];
}): ReactNode {
  return (
    <Form schema={newRoundForm(timeZone)} defaultValues={values} action={action} submitLabel="Create the round">
      <TextField name="name" label="Name" hint="Families see it, such as “School year 2027–2028”." />
      {openYears.length > 0 && (
        <ChoiceField
          name="year"
          label="School year"
          options={[{ value: "new", label: "A new school year", hint: "Its seats start empty." }, ...openYears]}
        />
      )}
      {earlier.length > 0 && (
        <SelectField
          name="copyFrom"
          label="Start from"
          hint="A copy has that round’s policy, schools, seats and zones. In a new year, its demand shows as last year’s."
          options={[{ value: "", label: "An empty round" }, ...earlier]}
        />
      )}
      <MoveIfCancelled cancelled={cancelled} />
      {earlier.length > 0 && (
        <TextField
          name="grades"
          label="Only these grades (optional)"
          hint="Such as K, 6. For rounds that run side by side, each with its own grades."
        />
      )}
      <MechanismUnlessCopied />
      <DraftFields timeZone={timeZone} />
    </Form>
  );
}

export function DraftForm({ timeZone, values, action }: Props<DraftValues>): ReactNode {
  return (
    <Form schema={draftForm(timeZone)} defaultValues={values} action={action} submitLabel="Save" doneMessage="Saved.">
      <TextField name="name" label="Name" />
      <DraftFields timeZone={timeZone} />
    </Form>
  );
}

export function NewDeadlineForm({
  timeZone,
  values,
  action,
  reopens,
}: Props<NewDeadlineValues> & { reopens: boolean }): ReactNode {
  return (
    <Form
      schema={newDeadlineForm(timeZone)}
      defaultValues={values}
      action={action}
      submitLabel={reopens ? "Reopen the round" : "Extend the deadline"}
      doneMessage="Extended. Families see the new deadline."
    >
      <MomentField name="closesAt" label="New deadline" />
      <ResultsField />
      <PublicReasonField />
    </Form>
  );
}

export function ResultsDateForm({ timeZone, values, action }: Props<{ resultsAt: string }>): ReactNode {
  return (
    <Form
      schema={resultsDateForm(timeZone)}
      defaultValues={values}
      action={action}
      submitLabel="Save the results date"
      submitLook={{ variant: "secondary" }}
      doneMessage="Saved."
    >
      <MomentField name="resultsAt" label="Day and time" hint="Leave it empty to name no day." />
    </Form>
  );
}
