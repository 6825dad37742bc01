"use client";
import type { ReactNode } from "react";
import { CriteriaField } from "@/components/rounds/list-fields";
import { Disclosure } from "@/components/ui/disclosure";
import { CheckboxField, type Option, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { PublicReasonField, SECONDARY, type Submits, withBlank } from "@/components/ui/reason-form";
import { type TwoStepAction, TwoStepForm } from "@/components/ui/two-step-form";
import type { GradeSeats, School } from "@/lib/domain/schools/school";
import {
  closingForm,
  type ClosingValues,
  schoolForm,
  type SchoolValues,
  seatsForm,
  type SeatsValues,
} from "@/lib/domain/schools/school-forms";

const text = (value: string | number | null | undefined): string => String(value ?? "");

export function SchoolForm({
  school,
  needsReason,
  action,
}: Submits<SchoolValues> & { school?: School; needsReason: boolean }): ReactNode {
  const values = {
    id: text(school?.id),
    name: text(school?.name),
    campusId: text(school?.campusId),
    address: text(school?.address),
    latitude: text(school?.location?.latitude),
    longitude: text(school?.location?.longitude),
    website: text(school?.website),
    description: text(school?.description),
    scored: school?.scored ?? false,
    reason: "",
  };
  return (
    <Form
      schema={schoolForm}
      defaultValues={values}
      action={action}
      submitLabel={school ? "Save the details" : "Add the school"}
      doneMessage={school && "Saved."}
    >
      {!school && <TextField name="id" label="School id" hint="As your files have it. It cannot be changed later." />}
      <TextField name="name" label="Name" />
      <TextField
        name="campusId"
        label="Campus id (optional)"
        hint="The same for all programs of one school. Sibling priority covers them all."
      />
      <TextField name="address" label="Address (optional)" />
      <div className="grid grid-cols-2 gap-5">
        <TextField name="latitude" label="Latitude" />
        <TextField name="longitude" label="Longitude" />
      </div>
      <TextField name="website" label="Website (optional)" />
      <TextArea name="description" label="Description (optional)" />
      <CheckboxField
        name="scored"
        label="It admits by audition or exam"
        hint="Children stand by tier, then score, then lottery. One without a score is not eligible."
      />
      {needsReason && <PublicReasonField />}
    </Form>
  );
}

/** Once the round has opened, a change of seats is an amendment, and shows first whom it bears on. */
export function SeatsForm({
  offer,
  facts,
  needsReason,
  action,
}: {
  offer?: GradeSeats;
  /** The policy's. */
  facts: Option[];
  needsReason: boolean;
  action: TwoStepAction<SeatsValues>;
}): ReactNode {
  const defaultValues = {
    grade: text(offer?.grade),
    seats: text(offer?.seats),
    previousApplicants: text(offer?.previousApplicants),
    quotas: text(offer?.quotas?.map((quota) => quota.join("=")).join("; ")),
    requiredFacts: offer?.requiredFacts ?? [],
    reason: "",
  };
  const label = offer ? "Save the seats" : "Add the grade";
  const fields = (
    <>
      {!offer && <TextField name="grade" label="Grade" hint="Such as K or 6." />}
      <div className="grid grid-cols-1 gap-5 sm:grid-cols-2">
        <TextField name="seats" inputMode="numeric" label="Seats" />
        <TextField name="previousApplicants" inputMode="numeric" label="Last year’s applicants (optional)" />
      </div>
      <TextField
        name="quotas"
        label="Quotas (optional)"
        hint="The most that each type may take, such as low=40; high=60."
      />
      <Disclosure summary="Who is eligible" open={Boolean(offer?.requiredFacts)}>
        <CriteriaField name="requiredFacts" options={facts} />
        <p className="text-muted text-sm">A child must have every ticked fact. Add others under Policy.</p>
      </Disclosure>
    </>
  );
  if (needsReason) {
    return (
      <TwoStepForm
        schema={seatsForm}
        {...{ defaultValues, action }}
        describe={({ grade, seats }) => `Seats in grade ${grade}: ${seats}.`}
        confirmLabel={label}
      >
        {fields}
        <PublicReasonField />
      </TwoStepForm>
    );
  }
  return (
    <Form
      schema={seatsForm}
      defaultValues={defaultValues}
      action={(values) => action(values, true)}
      submitLabel={label}
      submitLook={SECONDARY}
      doneMessage="Saved."
    >
      {fields}
    </Form>
  );
}

export function ClosingForm({
  schools,
  grades,
  action,
}: {
  schools: Option[];
  grades: string[];
  action: TwoStepAction<ClosingValues>;
}): ReactNode {
  return (
    <TwoStepForm
      schema={closingForm}
      defaultValues={{ schoolId: "", grade: "", reason: "" }}
      action={action}
      describe={({ schoolId, grade }) =>
        `${schools.find(({ value }) => value === schoolId)?.label} closes in ${grade ? `grade ${grade}` : "all its grades"}.`
      }
      confirmLabel="Close the school"
      danger
    >
      <SelectField name="schoolId" label="School to close" options={withBlank(schools)} />
      {grades.length > 1 && (
        <SelectField
          name="grade"
          label="Grade"
          options={[{ value: "", label: "All its grades" }, ...grades.map((grade) => ({ value: grade, label: grade }))]}
        />
      )}
      <PublicReasonField />
    </TwoStepForm>
  );
}
