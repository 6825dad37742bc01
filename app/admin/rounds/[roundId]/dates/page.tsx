import type { ReactNode } from "react";
import { DraftForm, NewDeadlineForm, ResultsDateForm } from "@/components/steps/date-forms";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { SummaryList } from "@/components/ui/summary-list";
import { wallClock } from "@/lib/domain/platform/wall-clock";
import { UNDER_WAY } from "@/lib/domain/rounds/round-states";
import { roundCounts } from "@/lib/server/rounds/round-counts";
import { extendAction, reopenAction, saveDraftAction, saveResultsDateAction } from "../../actions";
import { roundPage, type RoundProps } from "../round-page";

export default async function DatesPage(props: RoundProps): Promise<ReactNode> {
  const { visitor, round, caption, canManage, timeZone, when } = await roundPage(props, "read");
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
    const source = round.byBeacon
      ? ({ source: "beacon", publicSource: "" } as const)
      : ({ source: "typed", publicSource } as const);
    const values = { name, opensAt, closesAt, resultsAt, needsSecondAdmin, ...source };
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
      {canManage && (state === "open" || state === "closed") && (
        <section key={state} className="card space-y-3">
          <h2>{state === "open" ? "Give families more time" : "Reopen"}</h2>
          <p>
            {state === "closed" && "Every family can change its list again. The lottery commitment stays the same. "}
            Families that are told: those of all {count((await roundCounts(visitor, round)).applicants)} applicants.
          </p>
          <NewDeadlineForm
            timeZone={timeZone}
            reopens={state === "closed"}
            values={{ reason: "", closesAt: state === "open" ? closesAt : "", resultsAt }}
            action={(state === "open" ? extendAction : reopenAction).bind(null, id)}
          />
        </section>
      )}
      {canManage && UNDER_WAY.includes(state) && (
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
