import type { ReactNode } from "react";
import { queryText } from "@/app/routing";
import { PlacementCharts } from "@/components/results/placement-charts";
import { SchoolResults } from "@/components/results/school-results";
import { GradeLinks } from "@/components/rounds/grade-links";
import { MECHANISM_NAMES } from "@/components/rounds/mechanism-words";
import { JobProgress } from "@/components/steps/job-progress";
import { PublishPanel } from "@/components/steps/publish-panel";
import { PreviewForm } from "@/components/steps/result-forms";
import { ActionButton } from "@/components/ui/action-button";
import { share } from "@/components/ui/bar-chart";
import { buttonClass } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { Figures } from "@/components/ui/figures";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { compareGrades } from "@/lib/domain/schools/grades";
import { summarizeResults, type ResultsSummary } from "@/lib/server/results/review-results";
import { schoolNames } from "@/lib/server/schools/school-names";
import { findPublishRequest } from "@/lib/server/steps/request-publishing";
import * as actions from "../../actions";
import { jobPage, type JobPage, type RoundProps } from "../round-page";

function BeforeMatch({ round, job, canManage }: JobPage): ReactNode {
  if (round.state !== "drawn") {
    return (
      <EmptyState title="No results yet">
        <p>The match can run once the lottery is drawn.</p>
      </EmptyState>
    );
  }
  return (
    <JobProgress job={job}>
      <section className="card space-y-3">
        <h2>Ready to match</h2>
        <p>
          {MECHANISM_NAMES[round.policy.mechanism]} runs on the frozen lists and the drawn lottery, and a separate
          verifier checks every seat. Families see nothing until the results are published.
        </p>
        {canManage && <ActionButton action={actions.matchAction.bind(null, round.id)}>Run the match</ActionButton>}
      </section>
    </JobProgress>
  );
}

async function Publishing({ page, runId }: { page: JobPage; runId: number }): Promise<ReactNode> {
  const { visitor, round, job, canManage, timeZone } = page;
  const admin = {
    email: visitor.email,
    request: actions.requestPublishingAction.bind(null, round.id, runId),
    approve: actions.approvePublishingAction.bind(null, round.id),
    cancel: actions.cancelPublishingAction.bind(null, round.id),
  };
  return (
    <PublishPanel
      request={await findPublishRequest(round.id)}
      job={job}
      needsSecondAdmin={round.needsSecondAdmin}
      timeZone={timeZone}
      admin={canManage ? admin : undefined}
    />
  );
}

async function Review(props: { page: JobPage; summary: ResultsSummary; grade: string }): Promise<ReactNode> {
  const { round, href, when } = props.page;
  const { runId, matchedAt, children, placed, choices, tiers, schools } = props.summary;
  const grades = [...new Set(schools.map(({ grade }) => grade))].sort(compareGrades);
  const grade = grades.includes(props.grade) ? props.grade : grades[0]!;
  const published = hasReached(round.state, "published");
  return (
    <>
      <Callout tone="good" title={published ? "The results are published" : "The match passed the verifier"}>
        <p>
          {MECHANISM_NAMES[round.policy.mechanism]}, matched on {when(matchedAt)}.{" "}
          {published ? "Every family can see its result." : "No family can see it yet."}
        </p>
      </Callout>
      <Figures
        figures={[
          ["Children", count(children)],
          ["Placed", count(placed)],
          ["Got a first choice", share(choices[0]!.children, children)],
          ["Seats left", count(schools.reduce((sum, { seats, filled }) => sum + seats - filled, 0))],
        ]}
      />
      <section className="space-y-3">
        <h2>What children got</h2>
        <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
          <PlacementCharts
            policy={round.policy}
            tiers={tiers}
            choices={choices.map((band) => ({
              children: band.children,
              exampleHref: band.exampleId && `${href}/results/${band.exampleId}`,
            }))}
          />
        </div>
      </section>
      <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
        <section className="card space-y-3">
          <h2>Read it as a family</h2>
          <PreviewForm action={actions.previewAction.bind(null, round.id)} />
        </section>
        <section className="card space-y-3">
          <h2>Downloads</h2>
          <p className="text-muted text-sm">
            Both hold student IDs, but no name or address. <code>fairseat verify</code> checks the bundle offline.
          </p>
          <div className="grid gap-3">
            <a href={`${href}/downloads/placements.csv`} className={buttonClass({ variant: "secondary" })}>
              Download the placements
            </a>
            <a href={`${href}/downloads/audit-bundle.json`} className={buttonClass({ variant: "secondary" })}>
              Download the audit bundle
            </a>
          </div>
        </section>
      </div>
      {!published && <Publishing page={props.page} runId={runId} />}
      <section className="space-y-3">
        <h2>By school</h2>
        <GradeLinks grades={grades} current={grade} />
        <SchoolResults
          policy={round.policy}
          schools={schools.filter((school) => school.grade === grade)}
          names={await schoolNames(round.id)}
        />
      </section>
    </>
  );
}

export default async function ResultsPage(props: RoundProps): Promise<ReactNode> {
  const page = await jobPage(props, "oversee", "match", "publish");
  const summary = hasReached(page.round.state, "matched") && (await summarizeResults(page.visitor, page.round));
  const grade = queryText(await props.searchParams, "grade");
  return (
    <>
      <PageHeader title="Results" caption={page.caption} />
      {summary ? <Review page={page} summary={summary} grade={grade} /> : <BeforeMatch {...page} />}
    </>
  );
}
