import type { ReactNode } from "react";
import type { RouteProps } from "@/app/routing";
import { StateTag } from "@/components/rounds/state-tag";
import { momentText } from "@/components/ui/office-words";
import { may, onRound, type Permission } from "@/lib/domain/access/access-rules";
import { orNotFound } from "@/lib/server/access/boundary";
import { requireVisitor } from "@/lib/server/access/request";
import type { Visitor } from "@/lib/server/access/sessions";
import { currentDistrict } from "@/lib/server/district/current-district";
import { getRound, type Round } from "@/lib/server/rounds/round";
import { findRoundJob, type RoundJob, type RoundJobKind } from "@/lib/server/steps/round-job";

export type RoundProps<Param extends string = never> = RouteProps<"roundId" | Param>;

export interface RoundPage {
  visitor: Visitor;
  round: Round;
  /** The address of the round's overview. */
  href: string;
  /** For the page's header: the round's name and state. */
  caption: ReactNode;
  canManage: boolean;
  timeZone: string;
  /** A moment in the district's time zone. */
  when: (moment: Date) => string;
}

/** What every office page of one round starts from. Without the permission the page does not exist. */
export async function roundPage({ params }: Pick<RoundProps, "params">, permission: Permission): Promise<RoundPage> {
  const { roundId } = await params;
  const visitor = await requireVisitor(permission, onRound(roundId));
  const [round, { timeZone }] = await Promise.all([orNotFound(getRound(roundId)), currentDistrict()]);
  return {
    visitor,
    round,
    href: `/admin/rounds/${round.id}`,
    caption: (
      <>
        <bdi className="me-1">{round.name}</bdi> <StateTag state={round.state} />
      </>
    ),
    canManage: may(visitor, "manage", onRound(round.id)),
    timeZone,
    when: (moment) => momentText(moment, timeZone),
  };
}

export interface JobPage extends RoundPage {
  job: RoundJob | undefined;
}

/**
 * For a page that shows a long step. The job is read before the round, since a job is deleted only after its move:
 * the other way round, a page could show the old state with no job, and stop refreshing.
 */
export async function jobPage(props: RoundProps, permission: Permission, ...kinds: RoundJobKind[]): Promise<JobPage> {
  const { round } = await roundPage(props, permission);
  const jobs = await Promise.all(kinds.map((kind) => findRoundJob(round.id, kind)));
  return { ...(await roundPage(props, permission)), job: jobs.findLast(Boolean) };
}
