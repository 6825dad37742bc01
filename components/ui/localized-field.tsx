"use client";

import { createContext, type ReactNode, use } from "react";
import { Disclosure } from "./disclosure";
import { type Option, TextField } from "./fields";

/** The portal's languages other than English, for the office's forms. */
export const OtherLanguages = createContext<Option[]>([]);

export function WithLanguages({ languages, children }: { languages: Option[]; children: ReactNode }): ReactNode {
  return <OtherLanguages value={languages.filter(({ value }) => value !== "en")}>{children}</OtherLanguages>;
}

/** A field for words that families read, with its translations folded away. */
export function LocalizedField({ name, label, hint }: { name: string; label: string; hint?: string }): ReactNode {
  const others = use(OtherLanguages);
  return (
    <div>
      <TextField name={`${name}.en`} {...{ label, hint }} />
      <Disclosure summary="In other languages">
        {others.map(({ value, label: language }) => (
          <TextField key={value} name={`${name}.${value}`} label={`${language}: ${label}`} lang={value} dir="auto" />
        ))}
      </Disclosure>
    </div>
  );
}
