"use client";

import { type ReactNode, use } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { LocalizedField, OtherLanguages } from "@/components/ui/localized-field";
import { SECONDARY, type Submits } from "@/components/ui/reason-form";
import type { Attribute, ProfileValuesByAttribute } from "@/lib/domain/schools/attributes";
import type { School } from "@/lib/domain/schools/school";
import {
  attributeForm,
  type AttributeValues,
  profileForm,
  type ProfileValues,
} from "@/lib/domain/schools/school-forms";

const YES_OR_NO = [
  { value: "", label: "Not stated" },
  { value: "yes", label: "Yes" },
  { value: "no", label: "No" },
];
const KINDS = [
  { value: "yes_no", label: "Yes or no" },
  { value: "list", label: "A list" },
  { value: "text", label: "Text" },
];

function Translations(): ReactNode {
  return (
    <Disclosure summary="The description in other languages">
      {use(OtherLanguages).map(({ value, label }) => (
        <TextArea
          key={value}
          name={`values.description.${value}`}
          label={`Description: ${label}`}
          lang={value}
          dir="auto"
        />
      ))}
    </Disclosure>
  );
}

interface ProfileProps extends Submits<ProfileValues> {
  school: Pick<School, "website" | "description">;
  values: ProfileValuesByAttribute;
  attributes: (Attribute & { name: string })[];
}

export function ProfileForm({ school, values, attributes, action }: ProfileProps): ReactNode {
  return (
    <Form
      schema={profileForm}
      defaultValues={{ website: school.website ?? "", description: school.description ?? "", values }}
      action={action}
      submitLabel="Save the profile"
      doneMessage="Saved. Families see it now."
    >
      <div>
        <TextArea name="description" label="Description" />
        <Translations />
      </div>
      <TextField name="website" label="Website" />
      {attributes.map(({ id, kind, name }) =>
        kind === "yes_no" ? (
          <SelectField key={id} name={`values.${id}.en`} label={name} options={YES_OR_NO} />
        ) : (
          <LocalizedField
            key={id}
            name={`values.${id}`}
            label={name}
            hint={kind === "list" ? "Separate the items with ; and keep their order in each language." : undefined}
          />
        ),
      )}
    </Form>
  );
}

export function AttributeForm({ attribute, action }: Submits<AttributeValues> & { attribute?: Attribute }): ReactNode {
  return (
    <Form
      schema={attributeForm}
      defaultValues={attribute ?? { id: "", kind: "yes_no", label: { en: "" } }}
      action={action}
      submitLabel={attribute ? "Save the name" : "Add the attribute"}
      submitLook={SECONDARY}
      doneMessage="Saved."
    >
      <LocalizedField name="label" label="Name that families read" />
      {!attribute && (
        <>
          <TextField name="id" label="Column in the schools file" hint="Such as uniform" autoCapitalize="off" />
          <SelectField name="kind" label="Kind" options={KINDS} />
        </>
      )}
    </Form>
  );
}
