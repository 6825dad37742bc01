"use client";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { CheckboxField, ChoiceField, SelectField, TextField, type Option } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { withBlank, type Submits } from "@/components/ui/reason-form";
import { districtForm, staffForm, type DistrictValues, type StaffValues } from "@/lib/domain/district/district-forms";

function PlaceIfGeocoding(): ReactNode {
  if (!useWatch<DistrictValues>({ name: "usesCensusGeocoder" })) return null;
  return (
    <TextField
      name="geocoderPlace"
      label="Your town and state"
      hint="Such as New Haven, CT. The Census finds no address without them, and families often leave them out."
    />
  );
}

export function DistrictForm({
  values,
  timeZones,
  action,
}: Submits<DistrictValues> & { values: DistrictValues; timeZones: string[] }): ReactNode {
  return (
    <Form schema={districtForm} defaultValues={values} action={action} submitLabel="Save" doneMessage="Saved.">
      <TextField name="name" label="District name" />
      <TextField
        name="colour"
        label="Colour"
        hint="For links and buttons, such as #17594f. It must be dark enough to read."
        className="max-w-40"
      />
      <SelectField
        name="timeZone"
        label="Time zone"
        hint="Deadlines that are already set stay at the same moment, and are shown in this zone."
        options={timeZones.map((zone) => ({ value: zone, label: zone.replaceAll("_", " ") }))}
      />
      <h2>Contact for families</h2>
      <TextField name="contactEmail" type="email" label="Email (optional)" />
      <TextField name="contactPhone" type="tel" label="Phone (optional)" />
      <h2>Maps and addresses</h2>
      <TextField
        name="tileUrl"
        label="Map tile address (optional)"
        hint="Such as https://tiles.example.org/{z}/{x}/{y}.png. Its host learns which areas visitors look at. Without it, maps show no streets."
      />
      <TextField name="tileAttribution" label="Map credit" />
      <CheckboxField
        name="usesCensusGeocoder"
        label="Look up addresses with the US Census geocoder"
        hint="A home that your address points lack is sent to the Census Bureau, without a name."
      />
      <PlaceIfGeocoding />
    </Form>
  );
}

const ROLE_OPTIONS = [
  { value: "staff", label: "Staff", hint: "Enters paper applications and settles queues. Sees no unpublished result." },
  { value: "admin", label: "Admin", hint: "Also sets up, freezes, draws, publishes and manages staff." },
  { value: "auditor", label: "Auditor", hint: "Reads all that an admin can, and changes nothing." },
  {
    value: "school",
    label: "A school’s own staff",
    hint: "Sees who is coming to one school and who waits for it, and never how a family ranked.",
  },
];

function SchoolIfLimited({ schools }: { schools: Option[] }): ReactNode {
  if (useWatch<StaffValues>({ name: "role" }) !== "school") return null;
  return (
    <SelectField
      name="schoolId"
      label="School"
      hint="For a second program, give the role again with that one."
      options={withBlank(schools)}
    />
  );
}

export function StaffForm({ schools, action }: Submits<StaffValues> & { schools: Option[] }): ReactNode {
  return (
    <Form
      schema={staffForm}
      defaultValues={{ email: "", role: "staff", schoolId: "" }}
      action={action}
      submitLabel="Give the role"
      doneMessage="Saved."
    >
      <TextField
        name="email"
        type="email"
        autoComplete="off"
        label="Email"
        hint="To change someone’s role, enter their email again."
      />
      <ChoiceField name="role" label="Role" options={ROLE_OPTIONS} />
      <SchoolIfLimited schools={schools} />
    </Form>
  );
}
