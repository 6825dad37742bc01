"use client";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { ChoiceField, SelectField, TextField, type Option } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { CHOOSE, ReasonField, type Submits } from "@/components/ui/reason-form";
import { correctionForm, paperForm, type ApplicationValues } from "@/lib/domain/applications/office-forms";
import { compareGrades } from "@/lib/domain/schools/grades";

type SchoolOption = Option & { grades: string[] };

interface Props extends Submits<ApplicationValues> {
  /** Absent for a new application. */
  values?: ApplicationValues;
  schools: SchoolOption[];
  facts: Option[];
  /** The types that some quota names. */
  types: string[];
}

const BLANK: ApplicationValues = {
  ...{ firstName: "", lastName: "", birthDate: "", grade: "", address: "", currentSchool: "", type: "" },
  ...{ facts: [], siblingSchools: [], choices: [], studentId: "", reason: "", fingerprint: "" },
};

/** There is always one empty place after the last that is filled. */
const placesFor = (ids: string[]): number => Math.max(ids.length, ids.findLastIndex(Boolean) + 2);

function Choices({ schools }: { schools: SchoolOption[] }): ReactNode {
  const [grade, choices] = useWatch<ApplicationValues, ["grade", "choices"]>({ name: ["grade", "choices"] });
  return (
    <fieldset className="min-w-0 space-y-3">
      <legend className="font-display mb-1 text-xl font-bold">Schools, in the family’s order</legend>
      {Array.from({ length: placesFor(choices) }, (_, place) => (
        <SelectField
          key={place}
          name={`choices.${place}`}
          label={`Choice ${place + 1}`}
          options={[
            { value: "", label: grade ? "None" : "Choose a grade first" },
            ...schools.filter((school) => school.grades.includes(grade) || school.value === choices[place]),
          ]}
        />
      ))}
    </fieldset>
  );
}

function SiblingSchools({ schools }: { schools: Option[] }): ReactNode {
  const chosen = useWatch<ApplicationValues, "siblingSchools">({ name: "siblingSchools" });
  return Array.from({ length: placesFor(chosen) }, (_, place) => (
    <SelectField
      key={place}
      name={`siblingSchools.${place}`}
      label={place === 0 ? "School of a sibling who stays" : "School of another sibling"}
      hint={place === 0 && "It counts as confirmed, at every program of that campus."}
      options={[{ value: "", label: "None" }, ...schools]}
    />
  ));
}

export function ApplicationForm({ values, schools, facts, types, action }: Props): ReactNode {
  const grades = [...new Set(schools.flatMap((school) => school.grades))].sort(compareGrades);
  return (
    <Form
      schema={values ? correctionForm : paperForm}
      defaultValues={values ?? BLANK}
      action={action}
      submitLabel={values ? "Save the correction" : "Enter the application"}
    >
      <div className="grid grid-cols-1 gap-5 sm:grid-cols-2">
        <TextField name="firstName" label="First name" autoComplete="off" />
        <TextField name="lastName" label="Last name" autoComplete="off" />
        <TextField name="birthDate" type="date" label="Birth date" />
        <SelectField
          name="grade"
          label="Grade applied for"
          options={[CHOOSE, ...grades.map((grade) => ({ value: grade, label: grade }))]}
        />
      </div>
      {!values && (
        <TextField
          name="studentId"
          label="Student ID (optional)"
          hint="The district’s ID, if the child has one. Otherwise one is made."
          autoComplete="off"
        />
      )}
      <TextField name="address" label="Home address (optional)" autoComplete="off" />
      <SelectField
        name="currentSchool"
        label="Current school"
        options={[{ value: "", label: "None, or as on the roster" }, ...schools]}
      />
      <SiblingSchools schools={schools} />
      <TextField
        name="type"
        label="Type for quotas (optional)"
        hint={types.length > 0 && `This round’s quotas name: ${types.join(", ")}.`}
        autoComplete="off"
      />
      <ChoiceField multiple name="facts" label="Facts that hold" options={facts} />
      <Choices schools={schools} />
      {values && <ReasonField />}
    </Form>
  );
}
