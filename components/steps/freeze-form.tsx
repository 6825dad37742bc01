"use client";
import type { ReactNode } from "react";
import * as z from "zod/mini";
import { CheckboxField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { ActionResult } from "@/lib/domain/platform/action-result";

const confirmation = z.object({ read: z.boolean().check(z.refine(Boolean, "Confirm that you have read the check.")) });

export function FreezeForm({ action }: { action: () => Promise<ActionResult> }): ReactNode {
  return (
    <Form schema={confirmation} defaultValues={{ read: false }} action={() => action()} submitLabel="Freeze the round">
      <CheckboxField name="read" label="I have read this check, and accept what it still lists" />
    </Form>
  );
}
