"use client";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { TextField } from "@/components/ui/fields";

const PAUSE_MS = 250;

function Suggestions(): ReactNode {
  const t = useTranslations("home");
  const { setValue, setFocus } = useFormContext();
  const typed = useWatch({ name: "address" }) as string;
  const [found, setFound] = useState<string[]>([]);

  useEffect(() => {
    const stale = new AbortController();
    const timer = setTimeout(() => {
      // Posted, so that no address ends up in a proxy's log. Suggestions are only a help, so a failure is let pass.
      fetch("/api/addresses", { method: "POST", body: typed, signal: stale.signal })
        .then((response) => (response.ok ? (response.json() as Promise<string[]>) : []))
        .then(setFound, () => {});
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [typed]);

  const shown = found.includes(typed) ? [] : found;
  return (
    <div className="-mt-3">
      <p role="status" className="text-muted text-sm">
        {shown.length > 0 && t("suggestions", { count: shown.length })}
      </p>
      {shown.map((address) => (
        <button
          key={address}
          type="button"
          dir="auto"
          className="bg-brand-soft text-brand mt-1 block min-h-11 w-full rounded-lg px-3 py-2 text-start font-medium hover:underline"
          onClick={() => {
            setValue("address", address);
            setFocus("address");
          }}
        >
          {address}
        </button>
      ))}
    </div>
  );
}

export function AddressField(): ReactNode {
  const t = useTranslations("home");
  return (
    <>
      <TextField
        name="address"
        label={t("label")}
        hint={`${t("hint")} ${t("lead")}`}
        autoComplete="street-address"
        dir="auto"
      />
      <Suggestions />
    </>
  );
}
