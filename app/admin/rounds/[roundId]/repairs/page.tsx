import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { queryText } from "@/app/routing";
import { schoolOptions } from "@/components/applications/child-form-options";
import { RepairForms } from "@/components/repairs/repair-forms";
import { criterionName } from "@/components/rounds/tier-words";
import { ActionButton } from "@/components/ui/action-button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { KeepFresh } from "@/components/ui/keep-fresh";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { Tag } from "@/components/ui/tag";
import { type Correction, reasonOf } from "@/lib/domain/repairs/repair";
import { gradesOf } from "@/lib/domain/schools/grades";
import { criteriaToDecide, hasQuotas } from "@/lib/domain/schools/seat-rules";
import { canRepair, listRepairs } from "@/lib/server/repairs/repairs";
import { listSchools } from "@/lib/server/schools/list-schools";
import { roundPage, type RoundProps } from "../round-page";
import {
  confirmRepairAction,
  discardRepairAction,
  repairLostAction,
  repairPriorityAction,
  repairQuotaAction,
  repairRankingAction,
  repairScoreAction,
  repairSeatsAction,
  repairTypeAction,
} from "./actions";

const OUTCOMES = {
  moves: "Moves",
  offered: "Is offered the better seat",
  keeps: "Keeps what she has",
  passed_over: "Is offered the seat that its waiting list would have offered her",
};
const STATES = {
  previewing: "Working it out…",
  previewed: "Preview: nothing has changed yet",
  applying: "Applying…",
  applied: "Applied",
  failed: "Not possible",
};

export default async function RepairsPage(props: RoundProps): Promise<ReactNode> {
  const { visitor, round, href, caption, canManage, when } = await roundPage(props, "oversee");
  const [t, query, repairs, schools] = await Promise.all([
    getTranslations(),
    props.searchParams,
    listRepairs(visitor, round.id),
    listSchools(round),
  ]);
  const names = new Map(schools.map(({ id, name }) => [id, name]));
  const nameOf = (id: string | null): string => (id === null ? "No seat" : (names.get(id) ?? id));
  const underWay = repairs.some(({ status }) => status === "previewing" || status === "applying");

  function describe(correction: Correction): string {
    if (correction.kind === "lost") return `Student ${correction.studentId}’s application was lost`;
    if (correction.kind === "seats")
      return `${nameOf(correction.schoolId)} has ${correction.seats} seats in grade ${correction.grade}`;
    if (correction.kind === "quota")
      return `${nameOf(correction.schoolId)} takes at most ${correction.cap} of type “${correction.type}” in grade ${correction.grade}`;
    if (correction.kind === "type")
      return `Student ${correction.studentId} has ${correction.type === null ? "no type" : `the type “${correction.type}”`}`;
    if (correction.kind === "score")
      return `Student ${correction.studentId} has ${correction.score === null ? "no score" : `the score ${correction.score}`} at ${nameOf(correction.schoolId)}`;
    if (correction.kind === "ranking")
      return `Student ${correction.studentId} ranks ${correction.ranking.map(nameOf).join(", ")}`;
    const priority = criterionName(correction.criterion, round.policy, t);
    return `Student ${correction.studentId} ${correction.met ? "has" : "does not have"} “${priority}” at ${nameOf(correction.schoolId)}`;
  }

  return (
    <>
      <PageHeader title="Repairs" caption={caption}>
        Correct what was wrong, and the match runs again on the same lottery. Before publishing, the new run replaces
        the old. After it, children who were wronged get offers and nobody loses a seat.
      </PageHeader>
      {!canRepair(round) && <EmptyState title="A repair is possible from the match until the school year is closed" />}
      {repairs.map(({ id, corrections, status, effects, failure, createdAt }) => (
        <section key={id} className="card space-y-3">
          <p role="status">
            <Tag tone={status === "applied" ? "good" : status === "failed" ? "bad" : "info"}>{STATES[status]}</Tag>
          </p>
          <h2 className="text-lg">
            {corrections.map((correction, index) => (
              <span key={index} className="block">
                {describe(correction)}
              </span>
            ))}
          </h2>
          <p className="text-muted">
            {when(createdAt)} · <bdi>{reasonOf(corrections)}</bdi>
          </p>
          {(status === "previewing" || status === "applying") && <KeepFresh everyMs={700} />}
          {failure && <Callout tone="bad" role="alert" title={failure} />}
          {effects?.length === 0 && (
            <p>No placement differs in the new run. A corrected priority or list still counts on the waiting lists.</p>
          )}
          {effects && effects.length > 0 && (
            <Table
              caption={`Children affected by repair ${id}`}
              rows={effects}
              columns={[
                { heading: "Student", cell: ({ studentId }) => <bdi>{studentId}</bdi> },
                { heading: "Earlier run", cell: ({ before }) => nameOf(before) },
                { heading: "With the repair", cell: ({ after }) => nameOf(after) },
                { heading: "What happens", cell: ({ outcome }) => OUTCOMES[outcome] },
              ]}
            />
          )}
          {canManage && canRepair(round) && status !== "applied" && status !== "applying" && (
            <div className="flex flex-wrap gap-3">
              {status === "previewed" && (
                <ActionButton action={confirmRepairAction.bind(null, id, corrections.length)}>
                  Apply this repair
                </ActionButton>
              )}
              <ActionButton variant="secondary" action={discardRepairAction.bind(null, id)}>
                Discard
              </ActionButton>
            </div>
          )}
        </section>
      ))}
      {canManage && canRepair(round) && (
        // Hidden rather than removed, so that what was typed is still there if the repair proves impossible.
        <div hidden={underWay}>
          <RepairForms
            key={repairs.filter(({ status }) => status === "applied").length}
            schools={schoolOptions(schools)}
            grades={gradesOf(schools).map((grade) => ({ value: grade, label: t("common.grade", { grade }) }))}
            criteria={criteriaToDecide(round.policy, await listSchools(round)).map((criterion) => ({
              value: criterion,
              label: criterionName(criterion, round.policy, t),
            }))}
            adding={repairs.some(({ status }) => status === "previewed")}
            studentId={queryText(query, "student")}
            priority={repairPriorityAction.bind(null, round.id)}
            ranking={repairRankingAction.bind(null, round.id)}
            seats={repairSeatsAction.bind(null, round.id)}
            score={
              (await listSchools(round)).some(({ scored }) => scored) ? repairScoreAction.bind(null, round.id) : null
            }
            lost={repairLostAction.bind(null, round.id)}
            lateHref={`${href}/seats/late`}
            quotas={
              hasQuotas(round.policy, schools)
                ? { type: repairTypeAction.bind(null, round.id), cap: repairQuotaAction.bind(null, round.id) }
                : null
            }
          />
        </div>
      )}
    </>
  );
}
