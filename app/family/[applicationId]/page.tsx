import type { ReactNode } from "react";
import { WhichListCounts } from "@/components/applications/which-list-counts";
import { fullNameOf } from "@/components/households/child-words";
import { AmendedNote } from "@/components/rounds/amendments";
import { Deadline } from "@/components/rounds/deadline";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { type Task, TaskList } from "@/components/ui/task-list";
import { asksSiblings, hasGivenHome, stageOf, takesEdits } from "@/lib/domain/applications/child-progress";
import { countingList, sameList } from "@/lib/domain/applications/counting-list";
import { hasReached, isUnfrozen } from "@/lib/domain/rounds/round-states";
import { type AskedQuestion, listAnswers } from "@/lib/server/applications/answers";
import { siblingsInLottery } from "@/lib/server/applications/shared-ticket";
import { listAmendments } from "@/lib/server/rounds/public-rounds";
import { restoreAction } from "./actions";
import { CheckedAnswers } from "./checked-answers";
import { childPage, type ChildPage, type ChildProps } from "./child-page";

function tasksOf({ child, round, apart, t, href }: ChildPage, hasSibling: boolean, asked: AskedQuestion[]): Task[] {
  const task = (
    key: "details" | "home" | "siblings" | "questions" | "twins" | "rank" | "check",
    done: boolean,
    hint?: ReactNode,
  ): Task => ({
    title: t(`tasks.${key}`),
    href: `${href}/${key}`,
    hint,
    status: t(done ? "tasks.done" : "tasks.toDo"),
    tone: done ? "good" : "warn",
  });
  const home = task("home", hasGivenHome(child), <bdi>{child.address}</bdi>);
  const homeWaits = child.homeStatus === "pinned" || child.homeStatus === "unlocated";
  return [
    task(
      "details",
      true,
      <>
        <bdi>{fullNameOf(child, t)}</bdi> · {t("common.grade", { grade: child.grade })}
      </>,
    ),
    ...(apart ? [] : [homeWaits ? { ...home, status: t("tasks.staffCheck"), tone: "info" as const } : home]),
    ...(asked.length > 0
      ? [
          task(
            "questions",
            asked.every(({ answer }) => answer),
          ),
        ]
      : []),
    ...(asksSiblings(round.policy) && !apart
      ? [task("siblings", child.siblingsAnswered || child.source !== "family")]
      : []),
    ...(hasSibling
      ? [
          {
            ...task("twins", true),
            status: t(child.ticketGroup ? "tasks.shared" : "tasks.separate"),
            tone: "info" as const,
          },
        ]
      : []),
    task("rank", child.ranking.length > 0, t("tasks.schoolCount", { count: child.ranking.length })),
    task("check", child.submittedRanking !== null && sameList(child.ranking, child.submittedRanking)),
  ];
}

export default async function TasksPage(props: ChildProps): Promise<ReactNode> {
  const page = await childPage(props);
  const { own, child, round, visitor, t, name, href } = page;
  const asked = await listAnswers(own);
  const withdrawn = child.withdrawnAt !== null;
  const links = [
    !withdrawn &&
      round.state !== "cancelled" &&
      countingList(child, round.policy).source !== "none" && { href: `${href}/receipt`, label: t("tasks.receipt") },
    round.state !== "cancelled" && !own.apart && { href: `/schools?child=${child.id}`, label: t("tasks.priorities") },
    { href: `${href}/guardians`, label: t("guardians.title") },
    !withdrawn &&
      (isUnfrozen(round.state) || (takesEdits(child, round) && !child.listEnteredAt)) && {
        href: `${href}/withdraw`,
        label: t("tasks.withdraw"),
      },
  ];
  return (
    <div className="page-narrow space-y-5">
      <PageHeader
        title={t("tasks.title", { name })}
        caption={<bdi>{round.name}</bdi>}
        back={{ href: "/family", label: t("family.title") }}
      >
        <Deadline round={round} late={child.late && !child.listEnteredAt} />
      </PageHeader>
      {!hasReached(round.state, "published") && (
        <AmendedNote amendments={await listAmendments(round)} since={child.createdAt} />
      )}
      {withdrawn ? (
        <Callout tone="warn" title={t("withdraw.done")}>
          {round.acceptsLists && (
            <ActionButton action={restoreAction.bind(null, child.id)}>{t("withdraw.restore")}</ActionButton>
          )}
        </Callout>
      ) : (
        <>
          {stageOf(child, round) === "result" && (
            <ButtonLink href={`${href}/result`}>{t("stages.result.action")}</ButtonLink>
          )}
          {round.state !== "cancelled" && (stageOf(child, round) !== "result" || child.ranking.length > 0) && (
            <WhichListCounts own={own} />
          )}
          {takesEdits(child, round) && (
            <TaskList tasks={tasksOf(page, (await siblingsInLottery(visitor, own)).length > 0, asked)} />
          )}
          {own.apart && <p className="text-muted text-sm">{t("guardians.apartNote")}</p>}
          <CheckedAnswers {...{ own, asked }} />
        </>
      )}
      <ul>
        {links.map(
          (link) =>
            link && (
              <li key={link.href}>
                <Link href={link.href} className="link inline-block py-2">
                  {link.label}
                </Link>
              </li>
            ),
        )}
      </ul>
    </div>
  );
}
