"use client";
import type { ReactNode } from "react";
import { TextArea, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { beaconForm, drawForm, type DrawValues } from "@/lib/domain/rounds/round-forms";

const AS_TYPED = { autoComplete: "off", autoCapitalize: "off", spellCheck: false };

export function DrawForm({ action }: { action: (values: DrawValues) => Promise<ActionResult> }): ReactNode {
  return (
    <Form
      schema={drawForm}
      defaultValues={{ publicValue: "", again: "" }}
      action={action}
      submitLabel="Draw the lottery"
    >
      <TextField name="publicValue" label="Public value" hint="Exactly as it was announced." {...AS_TYPED} />
      <TextField name="again" label="Type it again" {...AS_TYPED} />
    </Form>
  );
}

export function PasteBeaconForm({
  action,
}: {
  action: (values: { pasted: string }) => Promise<ActionResult>;
}): ReactNode {
  return (
    <Form schema={beaconForm} defaultValues={{ pasted: "" }} action={action} submitLabel="Check it and draw">
      <TextArea name="pasted" label="The relay’s answer" {...AS_TYPED} />
    </Form>
  );
}
