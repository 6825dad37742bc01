import type { ReactNode } from "react";
import { Pills } from "@/components/ui/pills";
import type { Messages } from "@/lib/messages/types";

/** Switches the language that letters print in, and keeps the rest of the page's query. */
export function LanguageLinks({
  languages,
  current,
  query,
}: {
  languages: Map<string, Messages>;
  current: string;
  query?: Record<string, string>;
}): ReactNode {
  return (
    <Pills
      label="Language of the letters"
      pills={Array.from(languages, ([language, messages]) => ({
        href: `?${new URLSearchParams({ ...query, language })}`,
        label: messages.language.name,
        lang: language,
        current: language === current,
      }))}
    />
  );
}
