"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { BEACON_MINUTES, freezeForm, type FreezeValues } from "@/lib/domain/rounds/round-forms";

const form = freezeForm.extend({ goOn: z.boolean() });

interface Props {
  byBeacon: boolean;
  /** A line for each school that cannot cover its guarantees. */
  shortfall: string[];
  action: (values: FreezeValues) => Promise<ActionResult>;
}

export function FreezeForm({ byBeacon, shortfall, action }: Props): ReactNode {
  return (
    <Form
      schema={form}
      defaultValues={{ read: false, goOn: false, shortfall: [], beaconMinutes: String(BEACON_MINUTES) }}
      action={({ goOn, ...values }) => action({ ...values, shortfall: goOn ? shortfall : [] })}
      submitLabel="Freeze the round"
    >
      {byBeacon && (
        <TextField
          name="beaconMinutes"
          label="Minutes until the draw"
          hint="The lottery then draws itself. The wait lets people keep the fingerprint before anyone can know the result."
          inputMode="numeric"
          className="max-w-28"
        />
      )}
      <CheckboxField name="read" label="I have read this check, and accept what it still lists" />
      {shortfall.length > 0 && (
        <CheckboxField
          name="goOn"
          label="Go on, although a child with a guarantee may be turned away"
          hint={shortfall.map((line) => (
            <span key={line} className="block">
              {line}
            </span>
          ))}
        />
      )}
    </Form>
  );
}
