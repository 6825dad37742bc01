import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { JoinListForm } from "@/components/seats/join-list-form";
import { LeaveRound, OfferCard } from "@/components/seats/seat-answers";
import { WaitList } from "@/components/seats/wait-list";
import { ActionButton } from "@/components/ui/action-button";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { viewSchools } from "@/lib/server/applications/child-view";
import { schoolsWithRoom, seatsOfChild, waitsOfChild } from "@/lib/server/seats/child-seats";
import { childPage, type ChildPage, type ChildProps } from "../child-page";
import { joinListAction, leaveListAction, leaveRoundAction } from "../seat-actions";
import { seatActionsFor } from "../seat-answers";

const SCHOOLS_SUGGESTED = 6;

async function MoreSchools({
  page: { own, child, t },
  taken,
}: {
  page: ChildPage;
  taken: { schoolId: string }[];
}): Promise<ReactNode> {
  const [{ choices }, withRoom] = await Promise.all([viewSchools(own), schoolsWithRoom(child)]);
  const others = choices.filter(({ id }) => !taken.some(({ schoolId }) => schoolId === id));
  const free = others.filter(({ id }) => withRoom.has(id)).slice(0, SCHOOLS_SUGGESTED);
  const join = joinListAction.bind(null, { as: "guardian", applicationId: child.id });
  return (
    <>
      {free.length > 0 && (
        <section className="card space-y-3">
          <h2>{t("waiting.free")}</h2>
          {free.map(({ id, name, miles }) => (
            <div key={id} className="flex flex-wrap items-center justify-between gap-2">
              <p>
                <bdi className="font-semibold">{name}</bdi>
                {miles !== null && ` · ${t("common.miles", { miles })}`}
              </p>
              <ActionButton small variant="secondary" action={join.bind(null, { schoolId: id })}>
                {t("waiting.ask")}
                <span className="sr-only">: {name}</span>
              </ActionButton>
            </div>
          ))}
        </section>
      )}
      {others.length > 0 && (
        <section className="card space-y-3">
          <h2>{t("waiting.joinTitle")}</h2>
          <ClientMessages sections={["waiting"]}>
            <JoinListForm schools={others.map(({ id, name }) => ({ value: id, label: name }))} action={join} />
          </ClientMessages>
        </section>
      )}
    </>
  );
}

export default async function WaitingPage(props: ChildProps): Promise<ReactNode> {
  const page = await childPage(props);
  const { child, round, t, name, href } = page;
  if (round.state !== "published" || child.withdrawnAt) redirect(`${href}/result`);
  const [{ held, offers }, waits] = await Promise.all([seatsOfChild(child.id), waitsOfChild(child.id)]);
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
      <WaitList waits={waits} leave={leaveListAction.bind(null, who)} />
      {waits.length > 0 && <p className="text-muted text-sm">{t("waiting.canMove")}</p>}
      {!held && <MoreSchools page={page} taken={[...waits, ...offers]} />}
      <LeaveRound action={leaveRoundAction.bind(null, who)} />
    </div>
  );
}
