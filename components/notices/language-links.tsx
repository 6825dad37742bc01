import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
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
  return Array.from(languages, ([language, messages]) => (
    <ButtonLink
      key={language}
      lang={language}
      aria-current={language === current}
      variant={language === current ? "primary" : "secondary"}
      href={`?${new URLSearchParams({ ...query, language })}`}
    >
      {messages.language.name}
    </ButtonLink>
  ));
}
