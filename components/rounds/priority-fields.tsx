"use client";
import type { ReactNode } from "react";
import { useFieldArray } from "react-hook-form";
import { CheckboxField, TextField } from "@/components/ui/fields";
import type { PolicyValues } from "@/lib/domain/rounds/policy-form";
import { AddRow, CriteriaField, ListRow, SchoolsField } from "./list-fields";
import { useCriteria } from "./use-criteria";

export function FactFields({ schools }: { schools: Map<string, string> }): ReactNode {
  const facts = useFieldArray<PolicyValues, "facts", "key">({ name: "facts", keyName: "key" });
  return (
    <section className="card space-y-3">
      <h2>Facts from your records</h2>
      <p className="text-muted text-sm">
        A yes-or-no column of the applications file, such as a bilingual home or a parent on the staff, for use in a
        tier, a reserve or a school’s required facts. Add it here before you import that file.
      </p>
      {facts.fields.map(({ key }, index) => (
        <ListRow key={key} title={`Fact ${index + 1}`} index={index} list={facts}>
          <TextField name={`facts.${index}.id`} label="Column name" hint="Such as staff_child" autoCapitalize="off" />
          <TextField name={`facts.${index}.label`} label="Wording for families" />
          <SchoolsField name={`facts.${index}.schools`} schools={schools} />
        </ListRow>
      ))}
      <AddRow onClick={() => facts.append({ id: "", label: "", schools: [] })}>Add a fact</AddRow>
    </section>
  );
}

export function TierFields(): ReactNode {
  const tiers = useFieldArray<PolicyValues, "tiers">({ name: "tiers" });
  const criteria = useCriteria();
  return (
    <section className="card space-y-3">
      <h2>Priority tiers</h2>
      <p className="text-muted text-sm">
        Best first. A child is in the first tier whose ticked criteria she all meets. Everyone else follows.
      </p>
      {tiers.fields.map(({ id }, index) => (
        <ListRow key={id} title={`Tier ${index + 1}`} index={index} list={tiers} ordered>
          <CriteriaField name={`tiers.${index}.criteria`} options={criteria} />
        </ListRow>
      ))}
      <AddRow onClick={() => tiers.append({ criteria: [] })}>Add a tier</AddRow>
      <TextField
        name="walkMiles"
        label="Walk radius in miles"
        hint="A school’s own zone, imported as a polygon, replaces it."
        inputMode="decimal"
        className="max-w-32"
      />
      <CheckboxField
        name="byStreets"
        label="Measure walks along streets"
        hint="In place of a straight line. It needs a street file, under Imports."
      />
      <h3 className="pt-2">Above the tiers</h3>
      <CheckboxField name="guarantees.currentSchool" label="Guarantee a seat at the child’s current school" />
      <CheckboxField
        name="guarantees.attendanceArea"
        label="Guarantee a seat in the home’s attendance area"
        hint="Import the areas as polygons."
      />
      <CheckboxField
        name="residentsFirst"
        label="Residents before non-residents"
        hint="Read from the column “resident” of the applications file."
      />
    </section>
  );
}
