"use client";
import type { ReactNode } from "react";
import { TextArea, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { ReasonField, SECONDARY, type Submits } from "@/components/ui/reason-form";
import type { GradeSeats, School } from "@/lib/domain/schools/school";
import { schoolForm, seatsForm, type SchoolValues, type SeatsValues } from "@/lib/domain/schools/school-forms";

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
      {needsReason && <ReasonField />}
    </Form>
  );
}

export function SeatsForm({
  offer,
  needsReason,
  action,
}: Submits<SeatsValues> & { offer?: GradeSeats; needsReason: boolean }): ReactNode {
  const values = {
    grade: text(offer?.grade),
    seats: text(offer?.seats),
    previousApplicants: text(offer?.previousApplicants),
    quotas: text(offer?.quotas?.map((quota) => quota.join("=")).join("; ")),
    reason: "",
  };
  return (
    <Form
      schema={seatsForm}
      defaultValues={values}
      action={action}
      submitLabel={offer ? "Save the seats" : "Add the grade"}
      submitLook={SECONDARY}
      doneMessage="Saved."
    >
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
      {needsReason && <ReasonField />}
    </Form>
  );
}
