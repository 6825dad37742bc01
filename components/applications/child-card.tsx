import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { fullNameOf } from "@/components/households/child-words";
import { Deadline } from "@/components/rounds/deadline";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Tag, type TagTone } from "@/components/ui/tag";
import { stageOf, type Stage } from "@/lib/domain/applications/child-progress";
import type { OwnChild } from "@/lib/server/applications/own-child";

const STAGES: Record<Stage | "offer", { page: string; tone: TagTone; urgent?: true }> = {
  home: { page: "/home", tone: "warn", urgent: true },
  siblings: { page: "/siblings", tone: "warn", urgent: true },
  rank: { page: "/rank", tone: "warn", urgent: true },
  submit: { page: "/rank", tone: "warn", urgent: true },
  resubmit: { page: "/check", tone: "warn", urgent: true },
  submitted: { page: "/receipt", tone: "good" },
  waiting: { page: "/receipt", tone: "info" },
  missed: { page: "", tone: "bad" },
  withdrawn: { page: "", tone: "plain" },
  offer: { page: "/result", tone: "warn", urgent: true },
  result: { page: "/result", tone: "good", urgent: true },
};

export function ChildCard({ own: { child, round }, hasOffer }: { own: OwnChild; hasOffer: boolean }): ReactNode {
  const t = useTranslations();
  const stage = hasOffer ? "offer" : stageOf(child, round);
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
      {stage !== "withdrawn" && (
        <p className="text-muted">
          <Deadline round={round} />
        </p>
      )}
      <div className="flex flex-wrap items-center gap-x-5 gap-y-2">
        <ButtonLink
          href={`/family/${child.id}${page}`}
          variant={urgent ? "primary" : "secondary"}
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
    </li>
  );
}
