import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Tag } from "@/components/ui/tag";
import type { SchoolChoice } from "@/lib/domain/applications/school-choice";

/** A choice with the names of its priorities in the reader's language. */
export type NamedChoice = Omit<SchoolChoice, "criteria" | "bar"> & { priorities: string[]; barred?: string };

export function ChoiceFacts({ choice: { miles, seats, priorities, barred } }: { choice: NamedChoice }): ReactNode {
  const t = useTranslations("common");
  return (
    <p className="text-muted flex flex-wrap items-center gap-x-2 gap-y-1 text-sm">
      {miles !== null && `${t("miles", { miles })} · `}
      {t("seats", { seats })}
      {priorities.map((name) => (
        <Tag key={name} tone="good">
          {name}
        </Tag>
      ))}
      {barred && <span className="bg-warn-soft text-ink w-full rounded-lg px-2 py-1">{barred}</span>}
    </p>
  );
}
