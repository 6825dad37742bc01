import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { askForOtherSchoolsAction, leaveListAction, leaveYearAction } from "@/app/family/[applicationId]/seat-actions";
import { seatActionsFor } from "@/app/family/[applicationId]/seat-answers";
import { schoolOptions } from "@/components/applications/child-form-options";
import { fullNameOf } from "@/components/households/child-words";
import { AttendanceTag } from "@/components/seats/attendance-tag";
import { HeldSeatAnswer, LeaveYear, OfferCard, SeatHistory, SeatOrigin } from "@/components/seats/seat-answers";
import { PlacementForm } from "@/components/seats/seat-forms";
import { WaitList } from "@/components/seats/wait-list";
import { ActionButton } from "@/components/ui/action-button";
import { Callout } from "@/components/ui/callout";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { ReasonForm } from "@/components/ui/reason-form";
import { may, onRound } from "@/lib/domain/access/access-rules";
import { orNotFound } from "@/lib/server/access/boundary";
import { listSchools } from "@/lib/server/schools/list-schools";
import { getOfferRules } from "@/lib/server/seats/offer-rules";
import { viewChildSeats } from "@/lib/server/seats/view-child-seats";
import type { RoundProps } from "../../round-page";
import { placeChildAction, releaseSeatAction, startOfferClockAction } from "../actions";
import { seatsPage } from "../seats-page";

export default async function ChildSeatsPage(props: RoundProps<"applicationId">): Promise<ReactNode> {
  const { visitor, round, href, caption, back, live, canManage } = await seatsPage(props, "read");
  const { child, held, offers, ended, waits } = await orNotFound(
    viewChildSeats(visitor, round.id, (await props.params).applicationId),
  );
  const [t, { acceptBy, offerHours }, schools] = await Promise.all([
    getTranslations(),
    getOfferRules(held?.roundId ?? round.id),
    listSchools(round),
  ]);
  const canAnswer = live && !child.withdrawnAt && may(visitor, "casework", onRound(round.id));
  const who = { as: "staff", applicationId: child.id } as const;
  const actions = seatActionsFor(who);
  const taken = [held, ...offers].map((seat) => seat?.schoolId);
  const others = schoolOptions(
    schools.filter(({ id, grades }) => !taken.includes(id) && grades.some(({ grade }) => grade === child.grade)),
  );

  return (
    <div className="max-w-2xl space-y-5">
      <PageHeader title={fullNameOf(child, t)} caption={caption} back={back}>
        {canAnswer && "Record what her family tells you. The words below are the ones that they would read."}
      </PageHeader>
      <p className="flex flex-wrap gap-x-5 *:py-1">
        <Link href={`${href}/applicants/${child.id}`}>Application</Link>
        <Link href={`${back.href}/letters?child=${child.id}`}>Result letter</Link>
        {canAnswer && canManage && (
          <Link href={`${href}/repairs?${new URLSearchParams({ student: child.studentId })}`}>Repair a mistake</Link>
        )}
      </p>
      {canAnswer &&
        offers.some(({ source, lapsesAt }) => (source === "waiting_list" || source === "match") && !lapsesAt) && (
          <Callout tone="warn" title="No mail has told her family of this offer">
            <p>Once you have reached them, start the {offerHours} hours that they have to answer.</p>
            <ActionButton small action={startOfferClockAction.bind(null, child.id)}>
              The family has been told
            </ActionButton>
          </Callout>
        )}
      {offers.map((offer) =>
        canAnswer ? (
          <OfferCard key={offer.id} offer={offer} held={held} actions={actions} />
        ) : (
          <p key={offer.id} className="card">
            Offered: <bdi>{offer.schoolName}</bdi>
          </p>
        ),
      )}
      <section className="card space-y-2">
        <h2>
          {held ? (
            <>
              Seat at <bdi>{held.schoolName}</bdi>
            </>
          ) : child.withdrawnAt ? (
            "Withdrawn"
          ) : (
            "No seat"
          )}
        </h2>
        {held?.attendance && <AttendanceTag attendance={held.attendance} />}
        {held && <SeatOrigin seat={held} />}
        {held &&
          (canAnswer ? (
            <HeldSeatAnswer hasOffer={offers.length > 0} held={held} acceptBy={acceptBy} actions={actions} />
          ) : (
            <p>{held.acceptedAt ? "Accepted." : "Not answered."}</p>
          ))}
        <SeatHistory ended={ended} />
      </section>
      <h2>Waiting lists</h2>
      {child.late && !child.listEnteredAt && child.submittedRanking && (
        <Callout tone="warn" title="Her list waits for the duplicates queue" />
      )}
      <WaitList waits={waits} leave={canAnswer ? leaveListAction.bind(null, who) : undefined} />
      {canAnswer && (
        <div className="card">
          <ActionButton small variant="secondary" className="mb-2" action={askForOtherSchoolsAction.bind(null, who)}>
            Ask for other schools
          </ActionButton>
          {held && (
            <Disclosure key={held.id} summary="Release her seat">
              <p>For a child who has not come. Her family is told why, and the seat goes to the next child waiting.</p>
              <ReasonForm
                readBy="family"
                submitLabel="Release the seat"
                submitLook={{ variant: "danger" }}
                action={releaseSeatAction.bind(null, child.id, held.id)}
              />
            </Disclosure>
          )}
          {canManage && (
            <Disclosure key={offers.length} summary="Place her by decision">
              <p>
                For an appeal, or twins split by the last seat. It may go over capacity. Her family reads that it was a
                decision, and why.
              </p>
              <PlacementForm schools={others} action={placeChildAction.bind(null, child.id)} />
            </Disclosure>
          )}
          <LeaveYear action={leaveYearAction.bind(null, who)} />
        </div>
      )}
    </div>
  );
}
