import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { CheckedAnswers } from "@/app/family/[applicationId]/checked-answers";
import { SchoolList } from "@/components/applications/school-list";
import { WhichListCounts } from "@/components/applications/which-list-counts";
import { fullNameOf } from "@/components/households/child-words";
import { Deadline } from "@/components/rounds/deadline";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { countingList } from "@/lib/domain/applications/counting-list";
import { receiptReference } from "@/lib/domain/applications/receipt";
import { hasPrivateCodes } from "@/lib/domain/rounds/policy";
import { listAnswers } from "@/lib/server/applications/answers";
import { frozenRanking } from "@/lib/server/applications/child-view";
import { currentDistrict } from "@/lib/server/district/current-district";
import { listSchools } from "@/lib/server/schools/list-schools";
import { childPage, type ChildProps } from "../child-page";

export default async function ReceiptPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, t, href, back } = await childPage(props);
  const { source, ranking } = countingList(child, round.policy);
  if (source === "none" || child.withdrawnAt) redirect(href);
  const [schools, frozen, district] = await Promise.all([
    listSchools(round, ranking),
    frozenRanking(own),
    currentDistrict(),
  ]);
  const reference = receiptReference(child.id, ranking);
  const frozenReference = frozen && receiptReference(child.id, frozen);
  return (
    <div className="page-narrow space-y-5">
      <PageHeader title={t(source === "submitted" ? "receipt.title" : "receipt.savedTitle")} back={back} />
      <div className="bg-brand rounded-2xl p-5 text-center text-white print:border print:bg-white print:text-black">
        <p>{t("receipt.reference")}</p>
        <p dir="ltr" className="text-2xl font-bold tracking-wide tabular-nums sm:text-3xl">
          {reference}
        </p>
        <p className="mt-2">
          <bdi>{fullNameOf(child, t)}</bdi> · {t("common.grade", { grade: child.grade })}
        </p>
        <p className="text-sm">
          <bdi>{district.name}</bdi> · <bdi>{round.name}</bdi>
        </p>
      </div>
      <WhichListCounts own={own} />
      {hasPrivateCodes(round.policy) && !child.late && (
        <p className="text-muted text-sm">
          {t("receipt.code")} <code dir="ltr">{child.lotteryId}</code>
        </p>
      )}
      {frozenReference && (
        <Callout
          tone={frozenReference === reference ? "good" : "bad"}
          title={t(frozenReference === reference ? "receipt.used" : "receipt.differs")}
        >
          {t("receipt.frozen", { reference: frozenReference })}
        </Callout>
      )}
      <section className="card space-y-3">
        <h2>{t("rank.yourList")}</h2>
        <SchoolList ranking={ranking} schools={schools} />
      </section>
      <CheckedAnswers own={own} asked={await listAnswers(own)} />
      <section className="space-y-2">
        <h2>{t("receipt.next")}</h2>
        {round.acceptsLists && <p>{t("receipt.canChange")}</p>}
        <p>
          <Deadline round={round} />
        </p>
        {round.acceptsLists && round.resultsAt && <p>{t("dates.results", { date: round.resultsAt })}</p>}
      </section>
      <div className="flex flex-wrap gap-3 *:max-sm:w-full">
        <PrintButton>{t("common.print")}</PrintButton>
        {round.acceptsLists && (
          <ButtonLink href={`${href}/rank`} variant="secondary">
            {t("receipt.change")}
          </ButtonLink>
        )}
        {round.acceptsLists && (
          <ButtonLink href={`/family/add?round=${round.id}`} variant="secondary">
            {t("family.addAnother")}
          </ButtonLink>
        )}
      </div>
    </div>
  );
}
