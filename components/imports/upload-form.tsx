"use client";
import { useRouter } from "next/navigation";
import { useId, useState, useTransition, type FormEvent, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { FileInput } from "@/components/ui/file-input";
import { useAction } from "@/components/ui/use-action";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { inMegabytes, UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import type { ImportKind } from "@/lib/files/imports";
import { IMPORT_WORDS } from "./import-words";

const [TABLES, MAPS] = [".csv,.tsv,.txt,.xlsx", ".geojson,.json,.kml,.kmz,.zip"];
const ENDINGS: Record<ImportKind, string> = {
  schools: TABLES,
  applications: TABLES,
  roster: `${TABLES},.zip`,
  addresses: `${TABLES},${MAPS}`,
  zones: MAPS,
  streets: MAPS,
  replay: TABLES,
};

/** `href` is the address of the round's imports. */
export function UploadForm({ href, kind }: { href: string; kind: ImportKind }): ReactNode {
  const router = useRouter();
  const call = useAction();
  const id = useId();
  const [busy, start] = useTransition();
  const [failure, setFailure] = useState<string | null>(null);
  const { title } = IMPORT_WORDS[kind];

  function upload(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const file = new FormData(event.currentTarget).get("file");
    if (busy) return;
    if (!(file instanceof File) || !file.name) return setFailure("Choose a file first.");
    if (file.size > UPLOAD_LIMITS.bytes)
      return setFailure(
        `The file is larger than ${inMegabytes(UPLOAD_LIMITS.bytes)}. Remove what is not needed from it.`,
      );
    start(async () => {
      const result = await call(async () => {
        const query = new URLSearchParams({ kind, name: file.name });
        const response = await fetch(`${href}/upload?${query}`, { method: "POST", body: file });
        return (await response.json()) as ActionResult<string>;
      });
      setFailure(result.ok ? null : result.message);
      if (result.ok) router.push(`${href}/${result.value}`);
    });
  }

  return (
    <form onSubmit={upload} className="flex flex-wrap items-center gap-3">
      {failure && <Callout tone="bad" role="alert" title={failure} className="w-full" />}
      <label htmlFor={id} className="sr-only">
        {title} file
      </label>
      <FileInput id={id} name="file" accept={ENDINGS[kind]} />
      <Button type="submit" small variant="secondary" disabled={!useHydrated()} aria-busy={busy}>
        {busy ? "Uploading…" : `Upload ${title.toLowerCase()}`}
      </Button>
    </form>
  );
}
