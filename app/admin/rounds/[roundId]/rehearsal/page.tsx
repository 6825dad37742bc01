import { isDeepStrictEqual } from "node:util";
import type { ReactNode } from "react";
import { queryText } from "@/app/routing";
import { JobProgress } from "@/components/steps/job-progress";
import { RehearsalView } from "@/components/steps/rehearsal-view";
import { ActionButton } from "@/components/ui/action-button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { isOver, isUnfrozen } from "@/lib/domain/rounds/round-states";
import { schoolNames } from "@/lib/server/schools/school-names";
import { latestRehearsal } from "@/lib/server/steps/rehearse-round";
import { rehearseAction } from "../../actions";
import { jobPage, type RoundProps } from "../round-page";
import { ChancesCard } from "./chances-card";

export default async function RehearsalPage(props: RoundProps): Promise<ReactNode> {
  const page = await jobPage(props, "oversee", "rehearse");
  const { visitor, round, href, job, caption, canManage, when } = page;
  const [rehearsal, names] = await Promise.all([latestRehearsal(visitor, round.id), schoolNames(round.id)]);
  return (
    <>
      <PageHeader title="Rehearsal" caption={caption}>
        Try today’s lists and seats on throwaway lotteries. A rehearsal shows totals only, says nothing of the real
        lottery, and can never be published.{" "}
        {isUnfrozen(round.state) && (
          <>
            To replay a lottery from your old system, upload it under <Link href={`${href}/imports`}>Imports</Link>.
          </>
        )}
      </PageHeader>
      <JobProgress job={job}>
        {canManage && !isOver(round.state) && (
          <div>
            <ActionButton action={rehearseAction.bind(null, round.id)}>
              {rehearsal ? "Rehearse again" : "Run a rehearsal"}
            </ActionButton>
          </div>
        )}
      </JobProgress>
      {!rehearsal && !job && (
        <EmptyState title="No rehearsal yet">
          <p>One before the freeze shows up a wrong seat count while it can still be corrected.</p>
        </EmptyState>
      )}
      {rehearsal && (
        <>
          <p className="text-muted">
            Rehearsed on {when(rehearsal.createdAt)} with {count(rehearsal.totals.children)} children. Figures are means
            over {rehearsal.totals.lotteries} lotteries.
          </p>
          {!isDeepStrictEqual(rehearsal.totals.policy, round.policy) && (
            <Callout tone="warn" title="The policy has changed since this rehearsal" />
          )}
          <RehearsalView totals={rehearsal.totals} names={names} grade={queryText(await props.searchParams, "grade")} />
        </>
      )}
      <ChancesCard {...page} />
    </>
  );
}
