"use client";

import { useEffect, useRef, useState, type ReactNode } from "react";
import type { DefaultValues, FieldValues } from "react-hook-form";
import * as z from "zod/mini";
import type { $ZodType } from "zod/v4/core";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { reasonOnlyForm } from "@/lib/domain/platform/office-fields";
import type { Preview } from "@/lib/domain/platform/preview";
import { ActionButton } from "./action-button";
import { Button } from "./button";
import { Callout } from "./callout";
import { Form } from "./form";
import { count } from "./office-words";
import { PublicReasonField, ReasonField } from "./reason-form";

export type TwoStepAction<Values> = (values: Values, confirmed: boolean) => Promise<ActionResult<Preview>>;

export interface TwoStep<Values> {
  action: TwoStepAction<Values>;
  confirmLabel: string;
  danger?: boolean;
  /** The page to go to afterwards. Without it, this one is refreshed. */
  next?: string;
}

interface Props<Values extends FieldValues> extends TwoStep<Values> {
  schema: $ZodType<unknown, Values>;
  defaultValues: DefaultValues<Values>;
  /** Says what was entered, as the form is out of sight during the preview. */
  describe?: (values: Values) => string;
  children?: ReactNode;
}

/** For a step that bears on families: the form first shows whom, and only a second press takes it. */
export function TwoStepForm<Values extends FieldValues>({
  action,
  confirmLabel,
  danger,
  next,
  describe,
  children,
  ...form
}: Props<Values>): ReactNode {
  const [shown, setShown] = useState<{ values: Values; preview: Preview } | null>(null);
  const [timesDone, setTimesDone] = useState(0);
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => panel.current?.focus(), [shown]);

  async function preview(values: Values): Promise<ActionResult<typeof shown>> {
    const result = await action(values, false);
    return result.ok ? { ok: true, value: { values, preview: result.value } } : result;
  }

  async function confirm(values: Values): Promise<ActionResult<string | void>> {
    const result = await action(values, true);
    if (!result.ok) return result;
    if (!next) {
      setShown(null);
      setTimesDone(timesDone + 1);
    }
    return { ok: true, value: next };
  }

  return (
    <>
      {timesDone > 0 && !shown && <Callout tone="good" role="status" title="Done." />}
      {/* Hidden rather than removed, so that going back loses nothing. */}
      <div hidden={shown !== null}>
        <Form
          key={timesDone}
          {...form}
          action={preview}
          onDone={setShown}
          submitLabel="See who is affected"
          submitLook={{ variant: "secondary" }}
        >
          {children}
        </Form>
      </div>
      {shown && (
        <Callout ref={panel} tabIndex={-1} tone="warn" title="Nothing has changed yet. This is what would:">
          <ul className="list-disc space-y-1 ps-5">
            {describe && <li>{describe(shown.values)}</li>}
            {shown.preview.effects.map((effect) => (
              <li key={effect} className="whitespace-pre-line">
                {effect}
              </li>
            ))}
          </ul>
          <p className="font-semibold">Children affected: {count(shown.preview.affected)}</p>
          {shown.preview.affected > 0 && (
            <p className="text-sm">
              Student IDs: {shown.preview.examples.join(", ")}
              {shown.preview.affected > shown.preview.examples.length && " and more"}
            </p>
          )}
          <div className="flex flex-wrap items-center gap-3 pt-1 *:max-sm:w-full">
            <ActionButton
              variant={danger ? "danger" : "primary"}

              action={() => confirm(shown.values)}
            >
              {confirmLabel}
            </ActionButton>
            <Button variant="secondary" onClick={() => setShown(null)}>
              Go back
            </Button>
          </div>
        </Callout>
      )}
    </>
  );
}

/** The same, for a step that asks only for its reason. */
export function TwoStepReasonForm({
  isPublic,
  ...props
}: TwoStep<{ reason: string }> & { isPublic?: boolean }): ReactNode {
  return (
    <TwoStepForm schema={reasonOnlyForm} defaultValues={{ reason: "" }} {...props}>
      {isPublic ? <PublicReasonField /> : <ReasonField />}
    </TwoStepForm>
  );
}

/** The same, for a step that asks for nothing. */
export function TwoStepButton({
  action,
  ...props
}: Omit<TwoStep<object>, "action"> & { action: (confirmed: boolean) => Promise<ActionResult<Preview>> }): ReactNode {
  return (
    <TwoStepForm schema={z.object({})} defaultValues={{}} action={(_, confirmed) => action(confirmed)} {...props} />
  );
}
