import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { PlaceInLine } from "@/lib/server/seats/child-seats";
import { GiveUp } from "./seat-answers";

/** Without `leave` the lists are only to be read. */
export function WaitList({
  waits,
  leave,
}: {
  waits: PlaceInLine[];
  leave?: (schoolId: string) => Promise<ActionResult>;
}): ReactNode {
  const t = useTranslations("waiting");
  if (waits.length === 0) return <p className="card">{t("none")}</p>;
  return (
    <ul className="space-y-3">
      {waits.map(({ schoolId, schoolName: school, place, pause }, index) => (
        <li key={index} className="card sm:py-4">
          <div className="flex flex-wrap items-baseline justify-between gap-x-4">
            <bdi className="text-lg font-semibold">{school}</bdi>
            <span className="text-brand font-semibold">{t("place", { place })}</span>
          </div>
          {pause && <p className="text-muted text-sm">{t(`pauses.${pause}`)}</p>}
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
