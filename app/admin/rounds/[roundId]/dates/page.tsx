import type { ReactNode } from "react";
import { DraftForm, ExtensionForm, ReopeningForm, ResultsDateForm } from "@/components/steps/date-forms";
import { PageHeader } from "@/components/ui/page-header";
import { SummaryList } from "@/components/ui/summary-list";
import { wallClock } from "@/lib/domain/platform/wall-clock";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { extendAction, reopenAction, saveDraftAction, saveResultsDateAction } from "../../actions";
import { roundPage, type RoundProps } from "../round-page";

export default async function DatesPage(props: RoundProps): Promise<ReactNode> {
  const { round, caption, canManage, timeZone, when } = await roundPage(props, "read");
  const { id, state, name, publicSource, needsSecondAdmin } = round;
  const [opensAt, closesAt, resultsAt] = [
    wallClock(round.opensAt, timeZone),
    wallClock(round.closesAt, timeZone),
    wallClock(round.resultsAt, timeZone),
  ];
  const header = (
    <PageHeader title="Dates" caption={caption}>
      Times are in the district’s time zone, {timeZone}.
    </PageHeader>
  );
  if (canManage && state === "draft") {
    const values = { name, opensAt, closesAt, resultsAt, publicSource, needsSecondAdmin };
    return (
      <div className="max-w-2xl">
        {header}
        <DraftForm timeZone={timeZone} values={values} action={saveDraftAction.bind(null, id)} />
      </div>
    );
  }
  return (
    <>
      {header}
      <div className="card">
        <SummaryList
          rows={[
            { label: "Opening", value: round.opensAt ? when(round.opensAt) : "By hand" },
            { label: "Deadline", value: when(round.closesAt) },
            { label: "Results expected", value: round.resultsAt ? when(round.resultsAt) : "No day named" },
            { label: "Source of chance", value: publicSource },
            { label: "Publishing", value: needsSecondAdmin ? "Needs a second admin" : "Needs one admin" },
          ]}
        />
      </div>
      {canManage && state === "open" && (
        <section className="card space-y-3">
          <h2>Give families more time</h2>
          <ExtensionForm timeZone={timeZone} values={{ closesAt, resultsAt }} action={extendAction.bind(null, id)} />
        </section>
      )}
      {canManage && state === "closed" && (
        <section className="card space-y-3">
          <h2>Reopen</h2>
          <p>Every family can change its list again. The lottery commitment stays the same.</p>
          <ReopeningForm
            timeZone={timeZone}
            values={{ reason: "", closesAt: "", resultsAt }}
            action={reopenAction.bind(null, id)}
          />
        </section>
      )}
      {canManage && !hasReached(state, "published") && (
        <section className="card space-y-3">
          <h2>Change only when results are expected</h2>
          <ResultsDateForm
            key={state + closesAt}
            timeZone={timeZone}
            values={{ resultsAt }}
            action={saveResultsDateAction.bind(null, id)}
          />
        </section>
      )}
    </>
  );
}
