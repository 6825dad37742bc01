"use client";
import { useTranslations } from "next-intl";
import { useMemo, useState, useTransition, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { useAction } from "@/components/ui/use-action";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { NamedChoice } from "./choice-facts";
import { RankedList } from "./ranked-list";
import { SchoolPicker } from "./school-picker";
import { useListEditing } from "./use-list-editing";

type Answer = ActionResult<{ schoolId: string | null }>;

interface Props {
  /** The list that was used, and the school that it got. */
  used: string[];
  placedAt: string | null;
  choices: NamedChoice[];
  /** Whether a child with no seat is given the nearest school that has one. */
  nearest: boolean;
  tryOrder: (ranking: string[]) => Promise<Answer>;
}

export function OrderTrial({ used, placedAt, choices, nearest, tryOrder }: Props): ReactNode {
  const t = useTranslations("trial");
  const call = useAction();
  const [ranking, setRanking] = useState(used);
  const [last, setLast] = useState<{ ranking: string[]; answer: Answer } | null>(null);
  const [busy, start] = useTransition();
  const byId = useMemo(() => new Map(choices.map((choice) => [choice.id, choice])), [choices]);
  const [editing, announcement] = useListEditing(byId, ranking, setRanking);

  function describe(schoolId: string | null): string {
    if (schoolId === null) return t("none");
    const name = byId.get(schoolId)?.name ?? schoolId;
    if (schoolId === placedAt) return t("same", { name });
    return used.includes(schoolId)
      ? t("other", { name, position: used.indexOf(schoolId) + 1 })
      : t("unlisted", { name });
  }

  function run(): void {
    if (!busy) start(async () => setLast({ ranking, answer: await call(() => tryOrder(ranking)) }));
  }

  const answer = last?.ranking === ranking && !busy ? last.answer : null;
  return (
    <fieldset disabled={!useHydrated()} className="min-w-0 space-y-5">
      <p role="status" className="sr-only">
        {announcement}
      </p>
      <RankedList ranking={ranking} choices={byId} editing={editing} />
      <Button aria-busy={busy} onClick={run} className="max-sm:w-full">
        {t(busy ? "running" : "run")}
      </Button>
      <div role="status">
        {answer &&
          (answer.ok ? (
            <Callout title={describe(answer.value.schoolId)}>
              {nearest && answer.value.schoolId === null && t("nearest")} {t("unchanged")}
            </Callout>
          ) : (
            <Callout tone="bad" title={answer.message} />
          ))}
      </div>
      <SchoolPicker choices={choices} ranking={ranking} onAdd={editing.add} />
    </fieldset>
  );
}
