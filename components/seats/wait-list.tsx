import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { PlaceHistory } from "@/lib/domain/seats/place-moves";
import type { PlaceInLine } from "@/lib/server/seats/child-seats";
import { GiveUp } from "./seat-answers";

function WhyMoved({ history: { startedAt, since, moves } }: { history: PlaceHistory }): ReactNode {
  const t = useTranslations("waiting");
  const corrected = since === "repair" || since === "updated" || since === "sibling";
  if (moves.length === 0 && !corrected) return null;
  return (
    <Disclosure summary={t("whyMoved")}>
      <p className="text-sm">
        {t(
          since === "sibling"
            ? "startedBySibling"
            : corrected
              ? "startedAgain"
              : since === "carried"
                ? "startedEarlier"
                : "started",
          { place: startedAt },
        )}
      </p>
      {moves.length > 0 && (
        <ul className="list-disc space-y-1 ps-5 text-sm">
          {moves.map(({ move, children }) => (
            <li key={move}>{t(`moves.${move}`, { children })}</li>
          ))}
        </ul>
      )}
    </Disclosure>
  );
}

/** Without `leave` the lists are only to be read. */
export function WaitList({
  waits,
  leave,
}: {
  waits: (PlaceInLine & { history?: PlaceHistory })[];
  leave?: (schoolId: string) => Promise<ActionResult>;
}): ReactNode {
  const t = useTranslations("waiting");
  if (waits.length === 0) return <p className="card">{t("none")}</p>;
  return (
    <ul className="space-y-3">
      {waits.map(({ schoolId, schoolName: school, place, pause, history }, index) => (
        <li key={index} className="card sm:py-4">
          <div className="flex flex-wrap items-baseline justify-between gap-x-4">
            <bdi className="text-lg font-semibold">{school}</bdi>
            <span className="text-brand font-semibold">{t("place", { place })}</span>
          </div>
          {pause && <p className="text-muted text-sm">{t(`pauses.${pause}`)}</p>}
          {history && <WhyMoved history={history} />}
          {leave && (
            <GiveUp
              ask={t("leave")}
              warning={t("leaveWarning", { school })}
              confirm={t("leaveConfirm", { school })}
              action={leave.bind(null, schoolId)}
            />
          )}
        </li>
      ))}
    </ul>
  );
}
