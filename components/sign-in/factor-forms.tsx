"use client";
import { type ReactNode, useState } from "react";
import * as z from "zod/mini";
import { buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ChoiceField, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { PrintButton } from "@/components/ui/print-button";
import type { Submits } from "@/components/ui/reason-form";
import { factorForm, type StaffRule, staffRuleForm } from "@/lib/domain/access/staff-sign-in";
import type { ActionResult } from "@/lib/domain/platform/action-result";

export function FactorForm({
  next,
  action,
}: {
  next: string;
  action: (values: { code: string }) => Promise<ActionResult>;
}): ReactNode {
  // A whole new page, as the header changes with the role.
  return (
    <Form
      schema={factorForm}
      defaultValues={{ code: "" }}
      action={action}
      onDone={() => location.assign(next)}
      submitLabel="Continue"
    >
      <TextField
        name="code"
        autoComplete="one-time-code"
        className="max-w-72"
        label="Code"
        hint="The six digits in your app, or one of your recovery codes."
      />
    </Form>
  );
}

interface EnrolProps {
  next: string;
  begin: () => Promise<ActionResult<{ secret: string; picture: string }>>;
  finish: (values: { code: string }) => Promise<ActionResult<string[]>>;
}

export function EnrolFactor({ next, begin, finish }: EnrolProps): ReactNode {
  const [enrolment, setEnrolment] = useState<{ secret: string; picture: string } | null>(null);
  const [codes, setCodes] = useState<string[] | null>(null);
  if (codes)
    return (
      <Card title="Keep these recovery codes">
        <p role="status">
          Your app is set up. If you lose your phone, each of these gets you in once. They are not shown again.
        </p>
        <ul className="grid gap-2 font-mono sm:grid-cols-2">
          {codes.map((code) => (
            <li key={code}>{code}</li>
          ))}
        </ul>
        <div className="flex flex-wrap gap-3 print:hidden">
          <a href={next} className={buttonClass()}>
            I have kept them
          </a>
          <PrintButton>Print</PrintButton>
        </div>
      </Card>
    );
  if (!enrolment)
    return (
      <Form
        schema={z.object({})}
        defaultValues={{}}
        action={() => begin()}
        onDone={setEnrolment}
        submitLabel="Set up an app"
      >
        <p>You need an authenticator app on your phone, such as Microsoft’s or Google’s.</p>
      </Form>
    );
  return (
    <Card title="Scan this with your app">
      <img src={enrolment.picture} alt="A QR code of the key below" className="size-56" />
      <p>
        Or type this key into it: <code className="block">{enrolment.secret.replace(/(.{4})(?=.)/g, "$1 ")}</code>
      </p>
      <Form schema={factorForm} defaultValues={{ code: "" }} action={finish} onDone={setCodes} submitLabel="Finish">
        <TextField
          name="code"
          inputMode="numeric"
          autoComplete="one-time-code"
          className="max-w-40"
          label="Code from the app"
        />
      </Form>
    </Card>
  );
}

const RULES = [
  {
    value: "any",
    label: "A mailed code is enough",
    hint: "Whoever has set up an authenticator app is still asked for it.",
  },
  {
    value: "factor",
    label: "Everyone needs an authenticator app",
    hint: "Those without one set it up on their next page.",
  },
  {
    value: "provider",
    label: "Everyone uses their district account",
    hint: "A mailed code then opens only a family’s own pages.",
  },
];

export function StaffRuleForm({
  rule,
  hasProvider,
  action,
}: Submits<{ rule: StaffRule }> & { rule: StaffRule; hasProvider: boolean }): ReactNode {
  return (
    <Form
      schema={staffRuleForm}
      defaultValues={{ rule }}
      action={action}
      submitLabel="Save the rule"
      doneMessage="The rule is in force."
    >
      <ChoiceField
        name="rule"
        label="For all staff"
        options={RULES.filter(({ value }) => hasProvider || value !== "provider")}
      />
    </Form>
  );
}
