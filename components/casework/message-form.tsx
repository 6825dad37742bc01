"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { type Option, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { withBlank } from "@/components/ui/reason-form";
import { type TwoStepAction, TwoStepForm } from "@/components/ui/two-step-form";
import {
  type Audience,
  AUDIENCES,
  messageForm,
  type MessageValues,
  needsSchool,
} from "@/lib/domain/casework/message-form";

interface Props {
  groups: Audience[];
  schools: Option[];
  grades: string[];
  /** English first. */
  languages: { locale: string; name: string }[];
  action: TwoStepAction<MessageValues>;
}

function SchoolIfNeeded({ schools }: Pick<Props, "schools">): ReactNode {
  const group = useWatch<MessageValues, "group">({ name: "group" });
  return needsSchool(group) && <SelectField name="schoolId" label="School" options={withBlank(schools)} />;
}

export function MessageForm({ groups, schools, grades, languages, action }: Props): ReactNode {
  const wordings = languages.map(({ locale }) => ({ locale, subject: "", body: "" }));
  return (
    <TwoStepForm
      schema={messageForm}
      defaultValues={{ group: "everyone", schoolId: "", grade: "", wordings }}
      action={action}
      confirmLabel="Send the message"
    >
      <SelectField
        name="group"
        label="To the families of"
        options={groups.map((value) => ({ value, label: AUDIENCES[value] }))}
      />
      <SchoolIfNeeded schools={schools} />
      <SelectField
        name="grade"
        label="Grade"
        options={[{ value: "", label: "Every grade" }, ...grades.map((value) => ({ value, label: value }))]}
      />
      {languages.map(({ locale, name }, index) => (
        <div key={locale} className="border-line space-y-3 border-t pt-4">
          <TextField
            name={`wordings.${index}.subject`}
            lang={locale}
            dir="auto"
            label={`Subject in ${name}`}
            hint={index > 0 ? "If you leave this language empty, its readers get the English." : undefined}
          />
          <TextArea name={`wordings.${index}.body`} lang={locale} dir="auto" label={`Message in ${name}`} />
        </div>
      ))}
    </TwoStepForm>
  );
}
