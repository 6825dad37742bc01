"use client";

import type { ReactNode } from "react";
import { CheckboxField, ChoiceField, TextField, type Option } from "@/components/ui/fields";
import { FamilyReasonField, ReasonField } from "@/components/ui/reason-form";
import { TwoStepForm, type TwoStep } from "@/components/ui/two-step-form";
import {
  childRecordForm,
  mergeForm,
  type ChildRecordValues,
  type MergeValues,
} from "@/lib/domain/households/record-forms";

export function ChildRecordForm({
  values,
  hasHousemates,
  ...step
}: Omit<TwoStep<ChildRecordValues>, "confirmLabel"> & {
  values: ChildRecordValues;
  hasHousemates: boolean;
}): ReactNode {
  return (
    <TwoStepForm schema={childRecordForm} defaultValues={values} confirmLabel="Correct the record" {...step}>
      <div className="grid grid-cols-1 gap-5 sm:grid-cols-2">
        <TextField name="firstName" label="First name" autoComplete="off" />
        <TextField name="lastName" label="Last name" autoComplete="off" />
        <TextField name="birthDate" type="date" label="Birth date" />
      </div>
      <TextField name="address" label="Where she lives now" autoComplete="off" />
      {hasHousemates && <CheckboxField name="wholeHousehold" label="The other children of her household moved too" />}
      <ReasonField />
    </TwoStepForm>
  );
}

export function MergeForm({
  records,
  ...step
}: Omit<TwoStep<MergeValues>, "confirmLabel"> & { records: Option[] }): ReactNode {
  return (
    <TwoStepForm
      schema={mergeForm}
      defaultValues={{ keep: records[0]?.value, reason: "" }}
      confirmLabel="Merge the records"
      danger
      {...step}
    >
      <ChoiceField
        name="keep"
        label="Record to keep"
        hint="Where they differ, its name, home and seat stand."
        options={records}
      />
      <FamilyReasonField />
    </TwoStepForm>
  );
}
