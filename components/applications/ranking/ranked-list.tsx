import { useFormatter, useTranslations } from "next-intl";
import { useId, useLayoutEffect, useMemo, useRef, type ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import type { NamedChoice } from "./choice-facts";
import { RankedRow, type RowActions } from "./ranked-row";
import { useDragging } from "./use-dragging";
import type { ListEditing } from "./use-list-editing";
import { useRowKeys } from "./use-row-keys";

/** Beyond this, rows off the screen are not laid out and a drag is not animated. */
const LONG_LIST = 40;

const buttonsOf = (row?: Element | null): HTMLElement[] => [...(row?.querySelectorAll("button") ?? [])];

interface Props {
  ranking: string[];
  choices: Map<string, NamedChoice>;
  editing: ListEditing;
}

export function RankedList({ ranking, choices, editing }: Props): ReactNode {
  const t = useTranslations("rank");
  const format = useFormatter();
  const hintId = useId();
  const frame = useRef<HTMLDivElement>(null);
  const list = useRef<HTMLOListElement>(null);
  const toFocus = useRef<((ranking: string[]) => HTMLElement | null | undefined) | null>(null);
  const keyOf = useRowKeys(ranking);
  const long = ranking.length > LONG_LIST;
  useDragging(list, !long, editing.drop);

  const numbers = useMemo(
    () => Array.from({ length: ranking.length }, (_, index) => format.number(index + 1)),
    [format, ranking.length],
  );

  // The focus follows a row that moves, and goes to the neighbour of one that is removed.
  const actions = useMemo(
    (): RowActions => ({
      move(id, to) {
        const place = buttonsOf(document.activeElement?.closest(".rank-row")).findIndex(
          (button) => button === document.activeElement,
        );
        toFocus.current = (moved) => buttonsOf(list.current?.children[moved.indexOf(id)])[place];
        editing.move(id, to);
      },
      remove(id) {
        const row = document.activeElement?.closest("li");
        const neighbour = row?.nextElementSibling ?? row?.previousElementSibling;
        toFocus.current = () => neighbour?.querySelector<HTMLElement>("[data-handle]") ?? frame.current;
        editing.remove(id);
      },
    }),
    [editing],
  );
  useLayoutEffect(() => {
    // A move that changed nothing leaves its wish behind, and by the next change the focus may be elsewhere.
    const elsewhere = document.activeElement !== document.body && !frame.current?.contains(document.activeElement);
    const target = elsewhere ? null : toFocus.current?.(ranking);
    target?.focus({ preventScroll: true });
    target?.closest("li")?.scrollIntoView({ block: "nearest" });
    toFocus.current = null;
  }, [ranking]);

  return (
    <div ref={frame} tabIndex={-1} className="space-y-3 outline-none">
      {ranking.length === 0 ? (
        <EmptyState title={t("empty")}>{t("emptyHelp")}</EmptyState>
      ) : (
        <p className="text-muted text-sm">{t("howTo")}</p>
      )}
      <p id={hintId} hidden>
        {t("keys")}
      </p>
      <ol ref={list} aria-label={t("yourList")} className={`space-y-2 ${long ? "rank-long" : ""}`}>
        {ranking.map((id, index) => (
          <li key={keyOf(id)} className="rank-row">
            <span className="rank-number">{numbers[index]}</span>
            <RankedRow
              choice={choices.get(id) ?? { id, name: id, seats: 0, miles: null, chance: 0, priorities: [] }}
              actions={actions}
              hintId={hintId}
            />
          </li>
        ))}
      </ol>
    </div>
  );
}
