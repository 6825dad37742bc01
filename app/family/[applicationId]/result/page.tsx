import type { ReactNode } from "react";
import { PlacementCard } from "@/components/results/placement-card";
import { ResultView } from "@/components/results/result-view";
import { Deadline } from "@/components/rounds/deadline";
import { CurrentSeat, isAsMatched } from "@/components/seats/current-seat";
import { HeldSeatAnswer, OfferCard, SeatHistory } from "@/components/seats/seat-answers";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { publishedResult } from "@/lib/server/results/published-result";
import { listSchools } from "@/lib/server/schools/list-schools";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { getOfferRules } from "@/lib/server/seats/offer-rules";
import { childPage, type ChildProps } from "../child-page";
import { seatActionsFor } from "../seat-answers";

export default async function ResultPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, t, name, href, back } = await childPage(props);
  const header = <PageHeader title={t("result.title", { name })} caption={<bdi>{round.name}</bdi>} back={back} />;
  if (!hasReached(round.state, "published")) {
    return (
      <div className="page-narrow">
        {header}
        <EmptyState title={t(round.state === "cancelled" ? "stages.cancelled.status" : "result.notYet")}>
          <p>
            <Deadline round={round} />
          </p>
        </EmptyState>
      </div>
    );
  }

  const [result, seats] = await Promise.all([publishedResult(own), seatsOfChild(child.id)]);
  const { held, offers, ended } = seats;
  const acceptBy = held && !held.acceptedAt ? (await getOfferRules(held.roundId)).acceptBy : null;
  const live = round.state === "published" && !child.withdrawnAt;
  const actions = seatActionsFor({ as: "guardian", applicationId: child.id });
  const withdrawn = child.withdrawnAt !== null;
  const headline = isAsMatched(result, seats, child) ? undefined : (
    <CurrentSeat
      {...{ name, seats, withdrawn }}
      late={child.late && !child.listEnteredAt}
      school={held ? (await listSchools({ id: held.roundId }, [held.schoolId]))[0] : undefined}
    />
  );
  const nextStep = (
    <>
      {live && (
        <section className="bg-brand-soft space-y-2 rounded-2xl p-4 sm:p-6">
          <h2>{t("result.next")}</h2>
          {held ? (
            <HeldSeatAnswer hasOffer={offers.length > 0} held={held} acceptBy={acceptBy} actions={actions} />
          ) : (
            <p>{t("result.nextUnplaced")}</p>
          )}
          {held ? (
            <Link href={`${href}/waiting`} className="link inline-block py-2 print:hidden">
              {t("waiting.see")}
            </Link>
          ) : (
            <ButtonLink href={`${href}/waiting`} className="max-sm:w-full">
              {t("waiting.findSeat")}
            </ButtonLink>
          )}
        </section>
      )}
      <SeatHistory ended={ended} />
    </>
  );
  return (
    <div className="page-narrow space-y-6">
      {header}
      {live && offers.map((offer) => <OfferCard key={offer.id} offer={offer} held={held} actions={actions} />)}
      {result && own.apart ? (
        <>
          {headline ?? <PlacementCard result={result} name={name} />}
          {nextStep}
          <p className="text-muted text-sm">{t("guardians.apartNote")}</p>
        </>
      ) : result ? (
        <>
          <ResultView result={result} name={name} headline={headline} nextStep={nextStep} />
          <section className="card space-y-3 print:hidden">
            <h2>{t("trial.ask")}</h2>
            <p>{t("trial.lead")}</p>
            <ButtonLink href={`${href}/try`} variant="secondary">
              {t("trial.title")}
            </ButtonLink>
          </section>
        </>
      ) : (
        <>
          {headline}
          {nextStep}
        </>
      )}
      <PrintButton>{t("common.print")}</PrintButton>
    </div>
  );
}
