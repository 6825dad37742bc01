import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { KeepFresh } from "@/components/ui/keep-fresh";

const POLL_MS = 400;

/** Refreshes the page for as long as it is shown, one request at a time. */
export function Working({ title }: { title: string }): ReactNode {
  return (
    <Callout role="status" title={title}>
      <p>A large file takes several seconds. You can leave this page and come back.</p>
      <div aria-hidden className="bg-brand h-1.5 animate-pulse rounded-full" />
      <KeepFresh everyMs={POLL_MS} />
    </Callout>
  );
}
