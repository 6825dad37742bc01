"use client";

import { useRouter } from "next/navigation";
import { type FormEvent, type ReactNode, useId, useState, useTransition } from "react";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { Button } from "./button";
import { Callout } from "./callout";
import { FileInput } from "./file-input";
import { useAction } from "./use-action";
import { useHydrated } from "./use-hydrated";

interface Props {
  /** A route that takes the form's fields and answers with an `ActionResult`. */
  url: string;
  inputs: { name: string; label: string; accept: string; hint?: string }[];
  /** Without it, a file is sent as soon as it is chosen. */
  submitLabel?: string;
  busyLabel: string;
  children?: ReactNode;
}

export function UploadFiles({ url, inputs, submitLabel, busyLabel, children }: Props): ReactNode {
  const [id, call, router, hydrated] = [useId(), useAction(), useRouter(), useHydrated()];
  const [busy, start] = useTransition();
  const [failure, setFailure] = useState<string | null>(null);

  function send(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const body = new FormData(form);
    start(async () => {
      const result = await call(
        async () => (await (await fetch(url, { method: "POST", body })).json()) as ActionResult,
      );
      setFailure(result.ok ? null : result.message);
      // Otherwise the same file could not be chosen again.
      if (result.ok || !submitLabel) form.reset();
      if (result.ok) router.refresh();
    });
  }

  return (
    <form onSubmit={send} onChange={submitLabel ? undefined : send}>
      <fieldset disabled={!hydrated || busy} className="min-w-0 space-y-3">
        {failure && (
          <Callout tone="bad" role="alert">
            <p className="line-clamp-12 whitespace-pre-line">{failure}</p>
          </Callout>
        )}
        {inputs.map(({ name, label, accept, hint }) => (
          <div key={name}>
            <label htmlFor={id + name} className="mb-1 block font-semibold">
              {label}
            </label>
            {hint && <p className="text-muted mb-1.5 text-sm">{hint}</p>}
            <FileInput id={id + name} {...{ name, accept }} />
          </div>
        ))}
        {children}
        {submitLabel && (
          <Button type="submit" variant="secondary">
            {submitLabel}
          </Button>
        )}
        <p role="status" className="text-muted text-sm empty:hidden">
          {busy && busyLabel}
        </p>
      </fieldset>
    </form>
  );
}
