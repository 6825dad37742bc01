"use client";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, useMemo, useTransition } from "react";
import { ListChance } from "@/components/applications/guidance/list-chance";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { useHydrated } from "@/components/ui/use-hydrated";
import { sameList } from "@/lib/domain/applications/counting-list";
import type { VersionedList } from "@/lib/domain/applications/family-forms";
import type { NamedChoice } from "./choice-facts";
import { RankedList } from "./ranked-list";
import { SaveProblem } from "./save-problem";
import { SchoolPicker } from "./school-picker";
import { useListEditing } from "./use-list-editing";
import { useListSaver } from "./use-list-saver";

interface Props {
  applicationId: string;
  stored: VersionedList;
  submitted: string[] | null;
  choices: NamedChoice[];
  hasSeatAnyway: boolean;
  msToDeadline: number;
  promise: ReactNode;
  /** Lists that she can start from: her own earlier one, a brother's or sister's, or schools picked before signing in. */
  starters: { label: string; ranking: string[] }[];
}

export function RankingEditor({
  applicationId,
  stored,
  submitted,
  choices,
  hasSeatAnyway,
  msToDeadline,
  promise,
  starters,
}: Props): ReactNode {
  const t = useTranslations("rank");
  const router = useRouter();
  const hydrated = useHydrated();
  const [leaving, startLeaving] = useTransition();
  const [{ ranking, history, status }, saver] = useListSaver(applicationId, stored, msToDeadline);
  const byId = useMemo(() => new Map(choices.map((choice) => [choice.id, choice])), [choices]);
  const [editing, announcement] = useListEditing(byId, ranking, saver.change);

  const childHref = `/family/${applicationId}`;
  const problem = <SaveProblem status={status} saver={saver} choices={byId} childHref={childHref} />;
  // The list on the page may not be the one that counts, so it is no longer shown.
  if (status.kind === "refused" && status.late) return problem;

  const saveThenCheck = (): void =>
    startLeaving(async () => {
      if (await saver.sync()) router.push(`${childHref}/check`);
    });

  function undo(): void {
    if (history.length === 0) return;
    saver.undo();
    editing.announce(t("undone"));
  }

  const quiet = status.kind === "saved" || status.kind === "saving";
  return (
    <fieldset disabled={!hydrated} className="min-w-0">
      <p role="status" className="sr-only">
        {announcement}
      </p>
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[1fr_24rem] lg:grid-rows-[auto_1fr] lg:gap-x-8">
        <div className="lg:col-start-2">{promise}</div>
        <section aria-labelledby="your-list" className="space-y-3 lg:col-start-1 lg:row-span-2 lg:row-start-1">
          <div className="flex flex-wrap items-center justify-between gap-2">
            <h2 id="your-list">{t("yourList")}</h2>
            <a href="#add-schools" className="link py-2 text-sm lg:hidden">
              {t("addTitle")}
            </a>
          </div>
          {problem}
          {ranking.length === 0 &&
            starters.map(({ label, ranking: ids }, place) => (
              <Button key={place} variant="secondary" className="w-full" onClick={() => editing.add(ids)}>
                {label}
              </Button>
            ))}
          <RankedList ranking={ranking} choices={byId} editing={editing} />
          {!hasSeatAnyway && <ListChance ranking={ranking} choices={choices} onAdd={editing.add} />}
          {submitted && !sameList(ranking, submitted) && <Callout tone="warn" title={t("notSubmitted")} />}
        </section>
        <div className="lg:col-start-2">
          <SchoolPicker choices={choices} ranking={ranking} onAdd={editing.add}>
            <Link href={`/schools?child=${applicationId}`} className="link inline-block py-1 text-sm">
              {t("explore")}
            </Link>
          </SchoolPicker>
        </div>
      </div>
      <div
        data-sticky-bar
        className={`border-line sticky bottom-0 z-10 -mx-4 mt-6 flex items-center justify-end gap-2 border-t bg-white px-4 py-2 sm:mx-0 sm:rounded-t-xl sm:border-x ${quiet ? "" : "flex-wrap"}`}
      >
        <p
          role="status"
          className={`me-auto text-sm font-medium ${status.kind === "saved" ? "text-good" : quiet ? "text-muted" : "text-bad w-full sm:w-auto"}`}
        >
          {t(`status.${status.kind}`)}
        </p>
        <Button
          variant="secondary"
          small
          aria-disabled={history.length === 0}
          className="aria-disabled:opacity-50"
          onClick={undo}
        >
          {t("undo")}
        </Button>
        <Button small aria-busy={leaving} onClick={saveThenCheck} className="sm:px-5 sm:text-base">
          {t("check")}
        </Button>
      </div>
    </fieldset>
  );
}
