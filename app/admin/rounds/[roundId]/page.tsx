import type { ReactNode } from "react";
import { NextMove } from "@/components/steps/next-move";
import { roundTasks } from "@/components/steps/round-tasks";
import { Callout } from "@/components/ui/callout";
import { Figures } from "@/components/ui/figures";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { TaskList } from "@/components/ui/task-list";
import { roundCounts } from "@/lib/server/rounds/round-counts";
import { closeAction, openAction } from "../actions";
import { roundPage, type RoundProps } from "./round-page";

export default async function OverviewPage(props: RoundProps): Promise<ReactNode> {
  const { visitor, round, href, caption, canManage, when } = await roundPage(props, "read");
  const counts = await roundCounts(visitor, round);
  const actions = {
    open: openAction.bind(null, round.id),
    close: closeAction.bind(null, round.id),
  };
  return (
    <>
      <PageHeader title="Overview" caption={caption} />
      {counts.missedOpening && (
        <Callout tone="bad" title="The opening time has passed, and the round has not opened">
          <p>It needs schools that fit its policy, and a deadline still to come. The audit log has the cause.</p>
          <p>Put that right, then open it here or set a new time.</p>
        </Callout>
      )}
      <NextMove {...{ round, href, when }} hasSchools={counts.schools > 0} actions={canManage ? actions : undefined} />
      <Figures
        figures={[
          ["Schools", count(counts.schools)],
          ["Seats", count(counts.seats)],
          ["Applicants", count(counts.applicants)],
          ["Lists submitted", count(counts.submitted)],
        ]}
      />
      {round.state !== "cancelled" && (
        <section className="space-y-3">
          <h2>Steps of the round</h2>
          <TaskList tasks={roundTasks({ round, counts, visitor, href, when })} />
        </section>
      )}
      {round.isPublic && (
        <a href={`/rounds/${round.id}`} className="link inline-block py-1">
          The public page of this round
        </a>
      )}
    </>
  );
}
