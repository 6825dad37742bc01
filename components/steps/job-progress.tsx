import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { KeepFresh } from "@/components/ui/keep-fresh";
import type { RoundJob, RoundJobKind } from "@/lib/server/steps/round-job";

const TITLES: Record<RoundJobKind, [running: string, failed: string]> = {
  freeze: ["Freezing the round", "The round was not frozen"],
  draw: ["Drawing the lottery", "The lottery was not drawn"],
  match: ["Running the match", "The match failed, and nothing was stored"],
  publish: ["Publishing the results", "The results were not published"],
  rehearse: ["Rehearsing", "The rehearsal failed"],
};

/** Shows a long step while it runs, or why it failed. The children start the step, so they wait while it runs. */
export function JobProgress({ job, children }: { job: RoundJob | undefined; children?: ReactNode }): ReactNode {
  if (!job) return children;
  const [running, failed] = TITLES[job.kind];
  if (job.status === "failed") {
    return (
      <>
        <Callout tone="bad" role="alert" title={failed}>
          <p className="whitespace-pre-line">{job.failure}</p>
        </Callout>
        {children}
      </>
    );
  }
  return (
    <Callout title={running}>
      <progress aria-label={running} max={100} value={job.percent} className="accent-brand block h-4 w-full" />
      <p role="status">{job.stage ?? "Waiting to start"}…</p>
      <p className="text-muted text-sm">You can leave this page. The work carries on.</p>
      <KeepFresh everyMs={500} />
    </Callout>
  );
}
