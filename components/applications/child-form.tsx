"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { PersonFields } from "@/components/households/person-fields";
import { CheckboxField, type Option, SelectField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { childForm, type ChildValues } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { isUsualAge, usualGrade } from "@/lib/domain/years/grade-ages";

export interface ChildOptions {
  grades: string[];
  /** Null unless the round guarantees a seat at the current school. */
  currentSchools: Option[] | null;
  ageCutoff: string | null;
}

/** Fills in the grade that the birth date suggests, until the family chooses one itself. */
function useSuggestedGrade({ grades, ageCutoff }: ChildOptions, birthDate: string): void {
  const { getValues, setValue } = useFormContext<ChildValues>();
  const suggested = useRef("");
  const usual = usualGrade(birthDate, grades, ageCutoff) ?? "";
  useEffect(() => {
    if (getValues("grade") !== suggested.current) return;
    setValue("grade", usual);
    suggested.current = usual;
  }, [usual, getValues, setValue]);
}

export function ChildFields({ isNew, ...options }: ChildOptions & { isNew: boolean }): ReactNode {
  const t = useTranslations();
  const { grades, currentSchools, ageCutoff } = options;
  const [birthDate, grade] = useWatch<ChildValues, ["birthDate", "grade"]>({ name: ["birthDate", "grade"] });
  useSuggestedGrade(options, birthDate);
  return (
    <>
      <PersonFields />
      <SelectField
        name="grade"
        label={t("child.grade")}
        hint={t(isNew ? "child.gradeHint" : "child.gradeChangeHint")}
        options={[
          { value: "", label: t("common.choose") },
          ...grades.map((value) => ({ value, label: t("common.grade", { grade: value }) })),
        ]}
      />
      {isUsualAge(birthDate, grade, ageCutoff) === false && (
        <CheckboxField
          name="gradeConfirmed"
          label={t("child.gradeConfirmed")}
          hint={t("child.unusualAge", { grade: t("common.grade", { grade }) })}
        />
      )}
      {currentSchools && (
        <SelectField
          name="claimedSchool"
          label={t("child.currentSchool")}
          hint={t("child.currentSchoolHint")}
          options={[{ value: "", label: t("child.noCurrentSchool") }, ...currentSchools]}
        />
      )}
    </>
  );
}

export function ChildForm({
  values,
  action,
  ...options
}: ChildOptions & { values: ChildValues; action: (values: ChildValues) => Promise<ActionResult<string>> }): ReactNode {
  const t = useTranslations("common");
  return (
    <Form
      schema={childForm}
      defaultValues={{ gradeConfirmed: false, ...values }}
      action={action}
      submitLabel={t("continue")}
    >
      <ChildFields isNew={false} {...options} />
    </Form>
  );
}
