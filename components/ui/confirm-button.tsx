"use client";
import { useEffect, useRef, useState, type ReactNode } from "react";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { ActionButton } from "./action-button";
import { Button, type ButtonLook } from "./button";
import { Callout } from "./callout";
import { useHydrated } from "./use-hydrated";

interface Props extends ButtonLook {
  label: string;
  confirmLabel: string;
  action: () => Promise<ActionResult<string | void>>;
  /** What will follow, in a sentence or two. */
  children: ReactNode;
}

/** For a step that is hard to take back: the first press only says what it will do. */
export function ConfirmButton({ label, confirmLabel, action, children, ...look }: Props): ReactNode {
  const [asking, setAsking] = useState(false);
  const question = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  useEffect(() => question.current?.focus(), [asking]);

  function dismiss(): void {
    setAsking(false);
    opener.current?.focus();
  }

  return (
    <div className="space-y-3">
      <Button {...look} ref={opener} disabled={!useHydrated()} aria-expanded={asking} onClick={() => setAsking(true)}>
        {label}
      </Button>
      {asking && (
        <Callout ref={question} tabIndex={-1} tone="warn" title="Are you sure?">
          <p>{children}</p>
          <div className="flex flex-wrap items-center gap-3">
            <ActionButton action={action}>{confirmLabel}</ActionButton>
            <Button variant="secondary" onClick={dismiss}>
              Not now
            </Button>
          </div>
        </Callout>
      )}
    </div>
  );
}
