import { useTranslations } from "next-intl";
import { useLayoutEffect, useMemo, useRef, useState } from "react";
import type { NamedChoice } from "./choice-facts";
import type { RowActions } from "./ranked-row";

export interface ListEditing extends RowActions {
  drop(from: number, to: number): void;
  add(ids: string[]): void;
  announce(message: string): void;
}

/** The ways to change a list, each with what a screen reader is to say. They keep their identity between renders. */
export function useListEditing(
  choices: Map<string, NamedChoice>,
  ranking: string[],
  onChange: (ranking: string[]) => void,
): [ListEditing, string] {
  const t = useTranslations("rank");
  const [announcement, announce] = useState("");
  const current = useRef(ranking);
  useLayoutEffect(() => {
    current.current = ranking;
  });

  const editing = useMemo((): ListEditing => {
    const nameOf = (id: string): string => choices.get(id)?.name ?? id;
    const without = (id: string): string[] => current.current.filter((other) => other !== id);

    const move: RowActions["move"] = (id, to) => {
      const from = current.current.indexOf(id);
      const next = without(id);
      const index = Math.max(0, Math.min(next.length, to(from)));
      next.splice(index, 0, id);
      if (index !== from) onChange(next);
      announce(t("moved", { name: nameOf(id), position: index + 1, count: next.length }));
    };

    return {
      move,
      announce,
      drop: (from, to) => move(current.current[from]!, () => to),
      remove(id) {
        onChange(without(id));
        announce(t("removed", { name: nameOf(id) }));
      },
      add(ids) {
        const next = [...new Set([...current.current, ...ids])];
        onChange(next);
        announce(
          ids.length === 1
            ? t("added", { name: nameOf(ids[0]!), position: next.length })
            : t("addedMany", { count: ids.length }),
        );
      },
    };
  }, [choices, onChange, t]);

  return [editing, announcement];
}
