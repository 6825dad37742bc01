"use client";

import { useTranslations } from "next-intl";
import { type DragEvent, type ReactNode, useEffect, useId, useState } from "react";
import { Callout } from "@/components/ui/callout";
import { FileInput } from "@/components/ui/file-input";
import { SummaryList } from "@/components/ui/summary-list";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { Answer } from "./verify-worker";

function Outcome({ answer }: { answer: Answer }): ReactNode {
  const t = useTranslations("verify");
  if ("unreadable" in answer)
    return (
      <Callout tone="bad" title={t("unreadable")}>
        <p lang="en" dir="ltr" className="whitespace-pre-line">
          {answer.unreadable}
        </p>
      </Callout>
    );
  const {
    verified,
    lines: [first, ...rest],
    warnings,
    toCompare,
  } = answer;
  return (
    <>
      <Callout tone={verified ? "good" : "bad"} title={t(verified ? "passed" : "failed")}>
        <ul lang="en" dir="ltr" className="list-disc space-y-1 ps-5">
          {[...(verified ? [first] : []), ...rest].map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
      </Callout>
      {warnings.map((warning) => (
        <Callout key={warning} tone="warn" lang="en" dir="ltr">
          {warning}
        </Callout>
      ))}
      {verified && (
        <section className="card space-y-3">
          <h2>{t("compare")}</h2>
          <p>{t("compareHelp")}</p>
          <div lang="en" dir="ltr">
            <SummaryList rows={toCompare.map(([label, value]) => ({ label, value: <code>{value}</code> }))} />
          </div>
        </section>
      )}
    </>
  );
}

/** Runs the verifier of `fairseat verify` on this device. Its code is fetched only once a file is chosen. */
export function BundleCheck(): ReactNode {
  const t = useTranslations();
  const id = useId();
  const [file, setFile] = useState<File>();
  const [done, setDone] = useState<{ file: File; answer: Answer }>();
  const offline = t("errors.offline");

  useEffect(() => {
    if (!file) return;
    const worker = new Worker(new URL("./verify-worker.ts", import.meta.url));
    worker.onmessage = ({ data }: MessageEvent<Answer>) => setDone({ file, answer: data });
    worker.onerror = ({ message }) => setDone({ file, answer: { unreadable: message || offline } });
    worker.postMessage(file);
    return () => worker.terminate();
  }, [file, offline]);

  function drop(event: DragEvent): void {
    event.preventDefault();
    setFile(event.dataTransfer.files[0]);
  }

  return (
    <div className="space-y-4">
      <div
        onDragOver={(event) => event.preventDefault()}
        onDrop={drop}
        className="border-edge space-y-3 rounded-2xl border-2 border-dashed bg-white p-5"
      >
        <label htmlFor={id} className="block font-semibold">
          {t("verify.choose")}
        </label>
        <FileInput
          id={id}
          accept=".json"
          disabled={!useHydrated()}
          onChange={({ target }) => setFile(target.files?.[0])}
        />
      </div>
      <div role="status" className="space-y-4">
        {file &&
          (done?.file === file ? (
            <Outcome answer={done.answer} />
          ) : (
            <Callout title={t("verify.working", { name: file.name })} />
          ))}
      </div>
    </div>
  );
}
