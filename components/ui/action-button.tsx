"use client";
import { useRouter } from "next/navigation";
import { useState, useTransition, type ReactNode } from "react";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { Button, type ButtonLook } from "./button";
import { Callout } from "./callout";
import { useAction } from "./use-action";
import { useHydrated } from "./use-hydrated";

interface Props extends ButtonLook {
  /** If it returns a path, that page is next. Otherwise this one is refreshed. */
  action: () => Promise<ActionResult<string | void>>;
  children: ReactNode;
}

/** A button that runs one server action and shows why, if it is refused. */
export function ActionButton({ action, children, ...look }: Props): ReactNode {
  const router = useRouter();
  const call = useAction();
  const [busy, start] = useTransition();
  const [failure, setFailure] = useState<string | null>(null);

  function press(): void {
    if (busy) return;
    start(async () => {
      const result = await call(() => action());
      setFailure(result.ok ? null : result.message);
      if (result.ok && result.value) router.push(result.value);
      else if (result.ok) router.refresh();
    });
  }

  return (
    <>
      {failure && <Callout tone="bad" role="alert" title={failure} className="mb-3 w-full" />}
      <Button {...look} disabled={!useHydrated()} aria-busy={busy} onClick={press}>
        {children}
      </Button>
    </>
  );
}
