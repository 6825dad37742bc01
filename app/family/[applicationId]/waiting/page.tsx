import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { LeaveYear, OfferCard } from "@/components/seats/seat-answers";
import { WaitList } from "@/components/seats/wait-list";
import { ActionButton } from "@/components/ui/action-button";
import { Callout } from "@/components/ui/callout";
import { PageHeader } from "@/components/ui/page-header";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { mayBeAnother } from "@/lib/server/seats/late-lists";
import { waitsWithHistory } from "@/lib/server/seats/wait-history";
import { childPage, type ChildProps } from "../child-page";
import { askForOtherSchoolsAction, leaveListAction, leaveYearAction } from "../seat-actions";
import { seatActionsFor } from "../seat-answers";

export default async function WaitingPage(props: ChildProps): Promise<ReactNode> {
  const { child, round, t, name, href } = await childPage(props);
  if (round.state !== "published" || child.withdrawnAt) redirect(`${href}/result`);
  const [{ held, offers }, waits] = await Promise.all([seatsOfChild(child.id), waitsWithHistory(child.id)]);
  const who = { as: "guardian", applicationId: child.id } as const;
  return (
    <div className="page-narrow space-y-5">
      <PageHeader
        title={t("waiting.title", { name })}
        back={{ href: `${href}/result`, label: t("result.title", { name }) }}
      >
        {t("waiting.lead")} {held && t("waiting.keeps", { school: held.schoolName })}
      </PageHeader>
      {offers.map((offer) => (
        <OfferCard key={offer.id} offer={offer} held={held} actions={seatActionsFor(who)} />
      ))}
      {child.late && child.submittedRanking && !child.listEnteredAt && (await mayBeAnother(child)) && (
        <Callout tone="warn" title={t("late.officeChecks")} />
      )}
      <WaitList waits={waits} leave={leaveListAction.bind(null, who)} />
      {waits.length > 0 && <p className="text-muted text-sm">{t("waiting.canMove")}</p>}
      <section className="card space-y-3">
        <h2>{t("waiting.more")}</h2>
        <p>{t("waiting.moreLead")}</p>
        <ActionButton
          variant={held || offers.length > 0 || child.late ? "secondary" : "primary"}
          action={askForOtherSchoolsAction.bind(null, who)}
          className="max-sm:w-full"
        >
          {t(child.late ? "receipt.change" : "waiting.ask")}
        </ActionButton>
      </section>
      <LeaveYear action={leaveYearAction.bind(null, who)} />
    </div>
  );
}
