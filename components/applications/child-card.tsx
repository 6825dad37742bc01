import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { fullNameOf } from "@/components/households/child-words";
import { Deadline } from "@/components/rounds/deadline";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Tag, type TagTone } from "@/components/ui/tag";
import { stageOf, type Stage } from "@/lib/domain/applications/child-progress";
import { isOver } from "@/lib/domain/rounds/round-states";
import type { OwnChild } from "@/lib/server/applications/own-child";
import type { Round } from "@/lib/server/rounds/round";

const STAGES: Record<Stage | "offer" | "inLine", { page: string; tone: TagTone; urgent?: true }> = {
  home: { page: "/home", tone: "warn", urgent: true },
  siblings: { page: "/siblings", tone: "warn", urgent: true },
  rank: { page: "/rank", tone: "warn", urgent: true },
  submit: { page: "/rank", tone: "warn", urgent: true },
  resubmit: { page: "/check", tone: "warn", urgent: true },
  submitted: { page: "/receipt", tone: "good" },
  waiting: { page: "/receipt", tone: "info" },
  missed: { page: "", tone: "bad" },
  withdrawn: { page: "", tone: "plain" },
  cancelled: { page: "", tone: "plain" },
  inLine: { page: "/waiting", tone: "info" },
  offer: { page: "/result", tone: "warn", urgent: true },
  result: { page: "/result", tone: "good", urgent: true },
};

interface Props {
  own: OwnChild;
  hasOffer: boolean;
  hasSeat: boolean;
  /** The open rounds that she could apply in next. */
  nextRounds: Round[];
}

export function ChildCard({ own: { child, round }, hasOffer, hasSeat, nextRounds }: Props): ReactNode {
  const t = useTranslations();
  const reached = stageOf(child, round);
  const inLine = child.late && !hasSeat && round.state === "published";
  const stage = reached !== "result" ? reached : hasOffer ? "offer" : inLine ? "inLine" : reached;
  const { page, tone, urgent } = STAGES[stage];
  return (
    <li className="card space-y-3">
      <div className="flex flex-wrap items-start justify-between gap-2">
        <div className="min-w-0">
          <h2>
            <bdi>{fullNameOf(child, t)}</bdi>
          </h2>
          <p className="text-muted text-sm">
            {t("common.grade", { grade: child.grade })} · <bdi>{round.name}</bdi>
          </p>
        </div>
        <Tag tone={tone}>{t(`stages.${stage}.status`)}</Tag>
      </div>
      {stage !== "withdrawn" && stage !== "inLine" && (
        <p className="text-muted">
          <Deadline round={round} late={child.late && reached !== "result"} />
        </p>
      )}
      <div className="flex flex-wrap items-center gap-x-5 gap-y-2">
        <ButtonLink
          href={`/family/${child.id}${page}`}
          variant={urgent && !isOver(round.state) ? "primary" : "secondary"}
          className="max-sm:w-full"
        >
          {t(`stages.${stage}.action`)}
        </ButtonLink>
        {page && (
          <Link href={`/family/${child.id}`} className="link py-2">
            {t("family.whole")}
          </Link>
        )}
      </div>
      {nextRounds.map(({ id, name }) => (
        <ButtonLink
          key={id}
          href={`/family/add?round=${id}&child=${child.id}`}
          variant={isOver(round.state) ? "primary" : "secondary"}
          className="max-sm:w-full"
        >
          {t("family.applyFor", { round: name })}
        </ButtonLink>
      ))}
    </li>
  );
}
