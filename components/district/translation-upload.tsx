"use client";

import { useRouter } from "next/navigation";
import { type FormEvent, type ReactNode, useId, useState, useTransition } from "react";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { FileInput } from "@/components/ui/file-input";
import { count } from "@/components/ui/office-words";
import { useAction } from "@/components/ui/use-action";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { ActionResult } from "@/lib/domain/platform/action-result";

// What Next lets a server action be sent, less room for the form around the file.
const MAX_BYTES = 990_000;
const PROBLEMS_SHOWN = 50;

export function TranslationUpload({
  action,
}: {
  action: (form: FormData) => Promise<ActionResult<string>>;
}): ReactNode {
  const router = useRouter();
  const call = useAction();
  const id = useId();
  const [busy, start] = useTransition();
  const [result, setResult] = useState<ActionResult<string> | null>(null);

  function upload(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const file = form.get("file");
    if (busy) return;
    const message =
      !(file instanceof File) || !file.name
        ? "Choose a file first."
        : file.size > MAX_BYTES && "The file is larger than 1 MB. Remove what is not needed from it.";
    if (message) return setResult({ ok: false, code: "input", message });
    start(async () => {
      setResult(await call(() => action(form)));
      router.refresh();
    });
  }

  const problems = result?.ok === false ? result.message.split("\n") : [];
  return (
    <form onSubmit={upload} className="flex flex-wrap items-center gap-3">
      {result?.ok && <Callout tone="good" role="status" title={result.value} className="w-full" />}
      {problems.length > 0 && (
        <Callout tone="bad" role="alert" title="Nothing was changed" className="w-full">
          <ul className="space-y-1">
            {problems.slice(0, PROBLEMS_SHOWN).map((problem) => (
              <li key={problem}>{problem}</li>
            ))}
          </ul>
          {problems.length > PROBLEMS_SHOWN && <p>And {count(problems.length - PROBLEMS_SHOWN)} more.</p>}
        </Callout>
      )}
      <label htmlFor={id} className="sr-only">
        Sheet of messages
      </label>
      <FileInput id={id} name="file" accept=".xlsx,.csv" />
      <Button type="submit" small disabled={!useHydrated()} aria-busy={busy}>
        Upload
      </Button>
    </form>
  );
}
