import { useTranslations } from "next-intl";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { searchText } from "@/lib/domain/platform/search-text";
import { ChoiceFacts, type NamedChoice } from "./choice-facts";

const FIRST_SHOWN = 5;
const MORE_SHOWN = 20;

interface Props {
  choices: NamedChoice[];
  ranking: string[];
  onAdd(ids: string[]): void;
  children?: ReactNode;
}

export function SchoolPicker({ choices, ranking, onAdd, children }: Props): ReactNode {
  const t = useTranslations("rank");
  const [search, setSearch] = useState("");
  const [shown, setShown] = useState(FIRST_SHOWN);
  const section = useRef<HTMLElement>(null);
  const pressed = useRef<number | null>(null);

  const ranked = new Set(ranking);
  const left = choices.filter(({ id }) => !ranked.has(id));
  const found = searchText(left, search, ({ id, name }) => `${id} ${name}`);

  // The button that was pressed is gone, so the focus goes to the one that took its place.
  useLayoutEffect(() => {
    if (pressed.current === null || !section.current) return;
    const buttons = section.current.querySelectorAll<HTMLElement>("li button");
    (buttons[Math.min(pressed.current, buttons.length - 1)] ?? section.current).focus({ preventScroll: true });
    pressed.current = null;
  }, [ranking, shown]);

  function add(index: number, added: NamedChoice[]): void {
    pressed.current = index;
    onAdd(added.map(({ id }) => id));
  }

  return (
    <section
      ref={section}
      id="add-schools"
      tabIndex={-1}
      aria-labelledby="add-schools-title"
      className="card space-y-3 outline-none"
    >
      <h2 id="add-schools-title">{t("addTitle")}</h2>
      {left.length === 0 ? (
        <p>{t("allAdded")}</p>
      ) : (
        <>
          <label className="block text-sm font-semibold">
            {t("search")}
            <input
              type="search"
              value={search}
              onChange={(event) => setSearch(event.target.value)}
              className="input mt-1 font-normal"
            />
          </label>
          <p role="status" className="text-muted text-sm">
            {t("found", { count: found.length })}
          </p>
          <ul className="divide-line divide-y">
            {found.slice(0, shown).map((choice, index) => (
              <li key={choice.id} className="flex items-center justify-between gap-3 py-2">
                <div className="min-w-0">
                  <p className="leading-snug font-semibold">
                    <bdi>{choice.name}</bdi>
                  </p>
                  <ChoiceFacts choice={choice} />
                </div>
                <Button
                  variant="secondary"
                  small
                  className="shrink-0"
                  aria-label={t("addName", { name: choice.name })}
                  onClick={() => add(index, [choice])}
                >
                  {t("add")}
                </Button>
              </li>
            ))}
          </ul>
          <div className="flex flex-wrap gap-2">
            {found.length > shown && (
              <Button
                variant="secondary"
                small
                onClick={() => {
                  pressed.current = shown;
                  setShown(shown + MORE_SHOWN);
                }}
              >
                {t("showMore")}
              </Button>
            )}
            {found.length > 1 && (
              <Button variant="secondary" small onClick={() => add(0, found)}>
                {t("addAll", { count: found.length })}
              </Button>
            )}
          </div>
        </>
      )}
      {children}
    </section>
  );
}
