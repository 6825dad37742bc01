import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { Callout } from "@/components/ui/callout";
import { Disclosure } from "@/components/ui/disclosure";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { NamedSeat } from "@/lib/server/seats/child-seats";

// Families answer with these, and so do staff on a family's behalf.

export interface SeatActions {
  accept: (seatId: number) => Promise<ActionResult>;
  decline: (seatId: number, status: "offered" | "held") => Promise<ActionResult>;
}

interface GiveUpProps {
  ask: string;
  warning: string;
  confirm: string;
  action: () => Promise<ActionResult>;
}

/** The button that gives something up appears only under its warning. */
export function GiveUp({ ask, warning, confirm, action }: GiveUpProps): ReactNode {
  return (
    <div className="print:hidden">
      <Disclosure summary={ask}>
        <Callout tone="bad" title={warning}>
          <ActionButton variant="danger" action={action}>
            {confirm}
          </ActionButton>
        </Callout>
      </Disclosure>
    </div>
  );
}

export function LeaveYear({ action }: Pick<GiveUpProps, "action">): ReactNode {
  const t = useTranslations("seat");
  return <GiveUp ask={t("leave")} warning={t("leaveWarning")} confirm={t("leaveConfirm")} action={action} />;
}

/** How a seat came about, where that was not the match. */
export function SeatOrigin({ seat: { source, reason } }: { seat: NamedSeat }): ReactNode {
  const t = useTranslations("seat");
  return (
    <>
      <p>{t(`sources.${source}`)}</p>
      {reason && <p className="font-normal">{t("reason", { reason })}</p>}
    </>
  );
}

export function OfferCard({
  offer,
  held,
  actions,
}: {
  offer: NamedSeat;
  held: NamedSeat | null;
  actions: SeatActions;
}): ReactNode {
  const t = useTranslations("seat");
  const school = offer.schoolName;
  return (
    <section className="card border-good bg-good-soft space-y-2 border-2">
      <h2>{t("offer", { school })}</h2>
      <SeatOrigin seat={offer} />
      {offer.lapsesAt && <p className="font-semibold">{t("offerLapses", { date: offer.lapsesAt })}</p>}
      {held && <p>{t("offerReplaces", { school: held.schoolName })}</p>}
      {offer.choice !== null && <p>{t("offerEndsWaits")}</p>}
      <ActionButton action={actions.accept.bind(null, offer.id)} className="max-sm:w-full">
        {t("acceptOffer", { school })}
      </ActionButton>
      <GiveUp
        ask={t("declineOffer")}
        warning={t("declineOfferWarning", { school })}
        confirm={t("declineOfferConfirm")}
        action={actions.decline.bind(null, offer.id, "offered")}
      />
    </section>
  );
}

interface HeldProps {
  held: NamedSeat;
  acceptBy: Date | null;
  /** Beside an offer, "this seat" could mean either school. */
  hasOffer: boolean;
  actions: SeatActions;
}

export function HeldSeatAnswer({ held, acceptBy, hasOffer, actions }: HeldProps): ReactNode {
  const t = useTranslations("seat");
  const school = held.schoolName;
  return (
    <>
      <p role="status" className={held.acceptedAt ? "font-semibold" : ""}>
        {held.acceptedAt ? t("accepted", { school }) : acceptBy ? t("acceptBy", { date: acceptBy }) : t("pleaseAnswer")}
      </p>
      {!held.acceptedAt && (
        <ActionButton
          variant={hasOffer ? "secondary" : "primary"}
          action={actions.accept.bind(null, held.id)}
          className="max-sm:w-full"
        >
          {hasOffer ? t("acceptOffer", { school }) : t("accept")}
        </ActionButton>
      )}
      <GiveUp
        key={held.id}
        ask={t("decline")}
        warning={t("declineWarning", { school })}
        confirm={t("declineConfirm")}
        action={actions.decline.bind(null, held.id, "held")}
      />
    </>
  );
}

export function SeatHistory({ ended }: { ended: NamedSeat[] }): ReactNode {
  const t = useTranslations("seat");
  return (
    ended.length > 0 && (
      <ul className="text-muted list-disc space-y-1 ps-5 text-sm">
        {ended.map(
          ({ id, status, schoolName }) =>
            status !== "held" &&
            status !== "offered" && <li key={id}>{t(`endings.${status}`, { school: schoolName })}</li>,
        )}
      </ul>
    )
  );
}
