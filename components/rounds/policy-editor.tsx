"use client";
import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { CheckboxField, ChoiceField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { PublicReasonField } from "@/components/ui/reason-form";
import { type TwoStepAction, TwoStepForm } from "@/components/ui/two-step-form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Policy } from "@/lib/domain/rounds/policy";
import {
  policyAmendmentForm,
  type PolicyAmendmentValues,
  policyForm,
  policyValues,
  type PolicyValues,
} from "@/lib/domain/rounds/policy-form";
import { MECHANISM_OPTIONS } from "./mechanism-words";
import { PolicyFileField, type ReadPolicyFile } from "./policy-file-field";
import { PolicyWords } from "./policy-words";
import { FactFields, TierFields } from "./priority-fields";
import { QuestionFields } from "./question-fields";
import { SeatRuleFields } from "./seat-rule-fields";

interface PolicyProps {
  policy: Policy;
  /** Names by id. */
  schools: Map<string, string>;
  hasSchoolQuotas: boolean;
}

function PolicyFields({ schools, hasSchoolQuotas }: Omit<PolicyProps, "policy">): ReactNode {
  const values = useWatch<PolicyValues>();
  const { data: policy, error } = policyForm.safeParse(values);
  const hasPriorities = values.mechanism !== "serial";
  return (
    <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[3fr_2fr]">
      <div className="min-w-0 space-y-5">
        <div className="card space-y-4">
          <ChoiceField name="mechanism" label="How seats are given out" options={MECHANISM_OPTIONS} />
          <CheckboxField
            name="countUnsubmitted"
            label="Count a list that was saved but never submitted"
            hint="Otherwise a missed last click costs a child her seat."
          />
          <CheckboxField
            name="privateCodes"
            label="Draw tickets from private lottery codes"
            hint="Otherwise anyone who knows a child’s student ID can work out her lottery number."
          />
        </div>
        {hasPriorities && <TierFields />}
        <FactFields schools={schools} />
        <SeatRuleFields schools={schools} hasPriorities={hasPriorities} />
        <QuestionFields />
      </div>
      <section
        aria-label="What families will read"
        tabIndex={0}
        className="bg-sand min-w-0 space-y-3 rounded-2xl p-4 text-sm xl:sticky xl:top-4 xl:max-h-[calc(100dvh-2rem)] xl:overflow-y-auto"
      >
        <h2>What families will read</h2>
        {policy ? (
          <PolicyWords policy={policy} schools={schools} hasSchoolQuotas={hasSchoolQuotas} />
        ) : (
          <p>This appears when the policy is complete. {error.issues[0]?.message}</p>
        )}
      </section>
    </div>
  );
}

export function PolicyEditor({
  policy,
  action,
  readFile,
  ...rest
}: PolicyProps & { action: (values: PolicyValues) => Promise<ActionResult>; readFile: ReadPolicyFile }): ReactNode {
  const [start, setStart] = useState({ policy, filesRead: 0 });
  return (
    <>
      <PolicyFileField
        read={readFile}
        onRead={(read) =>
          setStart({ policy: { tickets: start.policy.tickets, ...read }, filesRead: start.filesRead + 1 })
        }
      />
      <Form
        key={start.filesRead}
        schema={policyForm}
        defaultValues={policyValues(start.policy)}
        action={action}
        submitLabel="Save the policy"
        doneMessage="Saved."
      >
        <PolicyFields {...rest} />
      </Form>
    </>
  );
}

export function PolicyAmendment({
  policy,
  action,
  next,
  ...rest
}: PolicyProps & { action: TwoStepAction<PolicyAmendmentValues>; next: string }): ReactNode {
  return (
    <TwoStepForm
      schema={policyAmendmentForm}
      defaultValues={{ ...policyValues(policy), reason: "" }}
      {...{ action, next }}
      confirmLabel="Amend the policy"
    >
      <PolicyFields {...rest} />
      <PublicReasonField />
    </TwoStepForm>
  );
}
