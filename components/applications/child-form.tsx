"use client";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { PersonFields } from "@/components/households/person-fields";
import { SelectField, type Option } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { childForm, type ChildValues } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";

interface Props {
  /** Absent for a new child. */
  values?: ChildValues;
  /** The values are what the district knows from an earlier application. */
  isNew?: boolean;
  grades: string[];
  /** Null unless the round guarantees a seat at the current school. */
  currentSchools: Option[] | null;
  action: (values: ChildValues) => Promise<ActionResult<string>>;
}

export function ChildForm({ values, isNew = !values, grades, currentSchools, action }: Props): ReactNode {
  const t = useTranslations();
  const blank = {
    firstName: "",
    lastName: "",
    birthDate: "",
    grade: grades.length === 1 ? grades[0] : "",
    claimedSchool: "",
  };
  return (
    <Form schema={childForm} defaultValues={values ?? blank} action={action} submitLabel={t("common.continue")}>
      <PersonFields />
      <SelectField
        name="grade"
        label={t("child.grade")}
        hint={t(isNew ? "child.gradeHint" : "child.gradeChangeHint")}
        options={[
          { value: "", label: t("common.choose") },
          ...grades.map((grade) => ({ value: grade, label: t("common.grade", { grade }) })),
        ]}
      />
      {currentSchools && (
        <SelectField
          name="claimedSchool"
          label={t("child.currentSchool")}
          hint={t("child.currentSchoolHint")}
          options={[{ value: "", label: t("child.noCurrentSchool") }, ...currentSchools]}
        />
      )}
    </Form>
  );
}
