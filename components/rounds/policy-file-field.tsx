import { useId, useState, type ChangeEvent, type ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { FileInput } from "@/components/ui/file-input";
import { useAction } from "@/components/ui/use-action";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Policy } from "@/lib/domain/rounds/policy";

export type ReadPolicyFile = (file: { name: string; bytes: ArrayBuffer }) => Promise<ActionResult<Policy>>;

/** Under the megabyte that a server action takes, which would otherwise fail as a lost connection. */
const MOST_BYTES = 900_000;

export function PolicyFileField({
  read,
  onRead,
}: {
  read: ReadPolicyFile;
  onRead: (policy: Policy) => void;
}): ReactNode {
  const call = useAction();
  const id = useId();
  const [outcome, setOutcome] = useState<{ tone: "good" | "bad"; text: string } | null>(null);

  async function load({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const file = target.files?.[0];
    if (!file) return;
    if (file.size > MOST_BYTES) return setOutcome({ tone: "bad", text: `${file.name} is too large to be a policy.` });
    const result = await call(async () => read({ name: file.name, bytes: await file.arrayBuffer() }));
    // Otherwise the same file could not be chosen again once it is corrected.
    target.value = "";
    if (!result.ok) return setOutcome({ tone: "bad", text: result.message });
    onRead(result.value);
    setOutcome({ tone: "good", text: `The form now holds ${file.name}. Check it, then save.` });
  }

  return (
    <div className="card space-y-2">
      <label htmlFor={id} className="block font-semibold">
        Start from a policy file (optional)
      </label>
      <FileInput id={id} accept=".json" disabled={!useHydrated()} onChange={load} />
      {outcome && (
        <Callout tone={outcome.tone} role="alert">
          <p className="whitespace-pre-line">{outcome.text}</p>
        </Callout>
      )}
    </div>
  );
}
