"use client";
import type { ReactNode } from "react";
import type { z } from "zod";
import { CheckboxField, ChoiceField, SelectField, TextField, type Option } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { FamilyReasonField, withBlank, type FormAction } from "@/components/ui/reason-form";
import { addSeatsForm, offerRulesForm, placementForm } from "@/lib/domain/seats/seat-forms";

export function OfferRulesForm({
  values,
  hasQuotas,
  action,
}: {
  hasQuotas: boolean;
  values: z.input<typeof offerRulesForm>;
  action: FormAction<typeof offerRulesForm>;
}): ReactNode {
  return (
    <Form
      schema={offerRulesForm}
      defaultValues={values}
      action={action}
      submitLabel="Save the rules"
      doneMessage="Saved."
    >
      <CheckboxField
        name="nearestFallback"
        label="Give an unplaced child the nearest school with a seat"
        hint="In lottery order, as results are published. It needs coordinates for the home and the school."
      />
      <ChoiceField
        name="pace"
        label="When a seat comes free"
        options={[
          { value: "automatic", label: "Offer it at once", hint: "Waiting lists move by themselves." },
          { value: "batches", label: "Wait for a batch", hint: "An admin chooses when all free seats are offered." },
        ]}
      />
      <TextField
        name="offerHours"
        inputMode="numeric"
        className="max-w-28"
        label="Hours to answer an offer"
        hint="The family is reminded when a third of the time is left."
      />
      <TextField
        name="acceptBy"
        type="date"
        className="max-w-56"
        label="Date to accept a placement by (optional)"
        hint="Families are reminded two days before. After it, staff can release unanswered seats. Silence alone takes no seat away."
      />
      <ChoiceField
        name="lateOrder"
        label="Order of late applicants"
        hint="They always stand behind every lottery."
        options={[
          { value: "arrival", label: "By arrival" },
          { value: "tier", label: "By tier, then arrival" },
        ]}
      />
      {hasQuotas && (
        <CheckboxField
          name="untypedFits"
          label="“No type” is a type of its own, under no quota"
          hint="Otherwise a child who applies online or late without a type waits for staff to state it."
        />
      )}
    </Form>
  );
}

export function AddSeatsForm({
  types,
  action,
}: {
  types: string[];
  action: FormAction<typeof addSeatsForm>;
}): ReactNode {
  return (
    <Form
      schema={addSeatsForm}
      defaultValues={{ seats: "", type: "", reason: "" }}
      action={action}
      submitLabel="Add the seats"
    >
      <TextField name="seats" inputMode="numeric" className="max-w-28" label="Seats to add" />
      {types.length > 0 && (
        <SelectField
          name="type"
          label="Raise a quota by as many"
          options={[
            { value: "", label: "No, keep the quotas" },
            ...types.map((type) => ({ value: type, label: type })),
          ]}
        />
      )}
      <FamilyReasonField />
    </Form>
  );
}

export function PlacementForm({
  schools,
  action,
}: {
  schools: Option[];
  action: FormAction<typeof placementForm>;
}): ReactNode {
  return (
    <Form
      schema={placementForm}
      defaultValues={{ schoolId: "", reason: "" }}
      action={action}
      submitLabel="Offer this seat"
    >
      <SelectField name="schoolId" label="School to place her at" options={withBlank(schools)} />
      <FamilyReasonField />
    </Form>
  );
}
