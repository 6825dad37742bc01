import { useTranslations } from "next-intl";
import { memo, useState, type KeyboardEvent, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { normalizeCode } from "@/lib/domain/platform/match-keys";
import { ChoiceFacts, type NamedChoice } from "./choice-facts";

export interface RowActions {
  /** `to` turns the school's present index into the wanted one. */
  move(id: string, to: (index: number) => number): void;
  remove(id: string): void;
}

const KEYS = new Map<string, (index: number) => number>([
  ["ArrowUp", (index) => index - 1],
  ["ArrowDown", (index) => index + 1],
  ["Home", () => 0],
  ["End", () => Infinity],
]);

interface Props {
  choice: NamedChoice;
  actions: RowActions;
  hintId: string;
}

function MoveTo({ onMove, onCancel }: { onMove(position: number): void; onCancel(): void }): ReactNode {
  const t = useTranslations("rank");
  return (
    <form
      className="col-span-full flex flex-wrap items-center gap-3 pt-1 pb-3"
      onKeyDown={(event) => event.key === "Escape" && onCancel()}
      onSubmit={(event) => {
        event.preventDefault();
        const position = Number(normalizeCode(String(new FormData(event.currentTarget).get("position"))));
        if (position >= 1) onMove(position);
      }}
    >
      <label className="flex items-center gap-3 text-sm font-medium">
        {t("position")}
        <input
          name="position"
          inputMode="numeric"
          autoComplete="off"
          autoFocus
          required
          className="input min-h-11 w-20"
        />
      </label>
      <Button type="submit" small>
        {t("go")}
      </Button>
    </form>
  );
}

/** All of a row but its number, so that a move renders no row again, however long the list. */
export const RankedRow = memo(function RankedRow({ choice, actions, hintId }: Props): ReactNode {
  const t = useTranslations("rank");
  const [asking, setAsking] = useState(false);
  const { id, name } = choice;

  function moveByKey(event: KeyboardEvent): void {
    const to = KEYS.get(event.key);
    if (!to) return;
    event.preventDefault();
    actions.move(id, to);
  }

  function closeMoveTo(): void {
    document.activeElement?.closest("li")?.querySelector<HTMLElement>("[aria-expanded]")?.focus();
    setAsking(false);
  }

  return (
    <>
      <div className="min-w-0 pt-2 sm:pb-2">
        <p className="leading-snug font-semibold">
          <bdi>{name}</bdi>
        </p>
        <ChoiceFacts choice={choice} />
      </div>
      <button
        type="button"
        data-handle
        aria-label={t("drag", { name })}
        aria-describedby={hintId}
        onKeyDown={moveByKey}
        className="rank-handle"
      />
      <div className="col-start-2 -ms-2 flex items-center sm:col-start-3 sm:row-start-1 sm:ms-0">
        <button
          type="button"
          aria-label={t("up", { name })}
          onClick={() => actions.move(id, (index) => index - 1)}
          className="rank-button rank-up"
        />
        <button
          type="button"
          aria-label={t("down", { name })}
          onClick={() => actions.move(id, (index) => index + 1)}
          className="rank-button rank-down"
        />
        <button
          type="button"
          aria-label={t("moveToName", { name })}
          aria-expanded={asking}
          onClick={() => setAsking(!asking)}
          className="rank-button px-2 text-sm font-medium"
        >
          {t("moveTo")}
        </button>
        <button
          type="button"
          aria-label={t("remove", { name })}
          onClick={() => actions.remove(id)}
          className="rank-button rank-remove"
        />
      </div>
      {asking && (
        <MoveTo
          onCancel={closeMoveTo}
          onMove={(position) => {
            closeMoveTo();
            actions.move(id, () => position - 1);
          }}
        />
      )}
    </>
  );
});
