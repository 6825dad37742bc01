"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { optionalReasonForm, reasonOnlyForm } from "@/lib/domain/platform/office-fields";
import type { ButtonLook } from "./button";
import { TextArea, TextField, type Option } from "./fields";
import { Form } from "./form";

export interface Submits<Values> {
  action: (values: Values) => Promise<ActionResult<string | void>>;
}

export const SECONDARY: ButtonLook = { variant: "secondary", small: true };

export const CHOOSE: Option = { value: "", label: "Choose one" };

export function ReasonField(): ReactNode {
  return (
    <TextField
      name="reason"
      label="Reason"
      hint="The audit log keeps this for good, so leave out names and addresses."
    />
  );
}

export function ReasonForm({
  needsReason = true,
  readBy,
  ...form
}: Submits<{ reason: string }> & {
  needsReason?: boolean; /** Who reads it besides the office. */
  readBy?: "family" | "public";
  submitLabel: string;
  submitLook?: ButtonLook;
}): ReactNode {
  return (
    <Form schema={needsReason ? reasonOnlyForm : optionalReasonForm} defaultValues={{ reason: "" }} {...form}>
      {needsReason && (readBy === "public" ? <PublicReasonField /> : readBy ? <FamilyReasonField /> : <ReasonField />)}
    </Form>
  );
}

export function FamilyReasonField(): ReactNode {
  return (
    <TextArea
      name="reason"
      rows={2}
      label="Reason"
      hint="Families may read it, and it stays in the audit bundle for good. Leave out names and addresses."
    />
  );
}

export type FormAction<Schema extends z.ZodType> = (values: z.input<Schema>) => Promise<ActionResult<string | void>>;

export const withBlank = (options: Option[]): Option[] => [CHOOSE, ...options];

/** For a change to a round that has opened. */
export function PublicReasonField(): ReactNode {
  return (
    <TextField
      name="reason"
      label="Reason"
      hint="It goes on the public record and to the families affected, so name no child."
    />
  );
}
