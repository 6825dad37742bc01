import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { EstimateTable } from "@/components/chances/estimate-table";
import { LotterySteps } from "@/components/lottery/lottery-steps";
import { LaterRecordView } from "@/components/records/later-record";
import { CutoffTable } from "@/components/results/cutoff-table";
import { AmendmentList } from "@/components/rounds/amendments";
import { Deadline } from "@/components/rounds/deadline";
import { GradeLinks } from "@/components/rounds/grade-links";
import { PolicyWords } from "@/components/rounds/policy-words";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { FEWEST_CHILDREN } from "@/lib/domain/results/public-cutoffs";
import { requiredFactsOf } from "@/lib/domain/schools/seat-rules";
import { orNotFound } from "@/lib/server/access/boundary";
import { estimateBands } from "@/lib/server/chances/view-chances";
import { lotteryRecord } from "@/lib/server/lottery/lottery-record";
import { laterRecord } from "@/lib/server/records/later-record";
import { publishedCutoffs } from "@/lib/server/results/published-cutoffs";
import { getPublicRound, listAmendments } from "@/lib/server/rounds/public-rounds";
import { listSchools } from "@/lib/server/schools/list-schools";
import { schoolNames } from "@/lib/server/schools/school-names";
import { hasSchoolQuotas } from "@/lib/server/schools/school-quotas";

export default async function PublicRoundPage({ params, searchParams }: RouteProps<"roundId">): Promise<ReactNode> {
  const round = await orNotFound(getPublicRound((await params).roundId));
  const [t, record, schools, hasQuotas, amendments] = await Promise.all([
    getTranslations(),
    lotteryRecord(round.id),
    schoolNames(round.id),
    hasSchoolQuotas(round.id),
    listAmendments(round),
  ]);
  const offered = await listSchools(round);
  const grades = record.drawn?.grades ?? [];
  const wanted = queryText(await searchParams, "grade");
  const grade = grades.includes(wanted) ? wanted : grades[0];
  const cutoffs = grade === undefined ? null : await publishedCutoffs(round, grade);
  return (
    <div className="page-narrow space-y-8">
      <PageHeader
        title={t("frame.record")}
        caption={<bdi>{round.name}</bdi>}
        back={{ href: "/rounds", label: t("record.all") }}
      >
        <Deadline round={round} />
      </PageHeader>
      <AmendmentList amendments={amendments} schools={schools} />
      <section className="space-y-3">
        <h2>{t("how.title")}</h2>
        <PolicyWords policy={round.policy} schools={schools} hasSchoolQuotas={hasQuotas} />
        {requiredFactsOf(offered).length > 0 && <p>{t("policy.eligibility")}</p>}
        {offered.some(({ scored }) => scored) && <p>{t("result.scoredLead")}</p>}
        <Link href={`/how-it-works?round=${round.id}`} className="link inline-block py-1">
          {t("promise.how")}
        </Link>
      </section>
      <section className="space-y-3">
        <h2>{t("record.title")}</h2>
        <LotterySteps round={round} record={record} />
      </section>
      {record.drawn && <LaterRecordView record={await laterRecord(round, [...schools.keys()])} schools={schools} />}
      <EstimateTable bands={await estimateBands(round.id)} />
      <section className="space-y-3">
        <h2>{t("cutoffs.heading")}</h2>
        {cutoffs ? (
          <>
            <p>{t(round.policy.mechanism === "ttc" ? "cutoffs.leadTrades" : "cutoffs.lead")}</p>
            <p>{t("cutoffs.privacy", { count: FEWEST_CHILDREN })}</p>
            <GradeLinks grades={grades} current={grade!} />
            <CutoffTable policy={round.policy} lines={cutoffs} schools={schools} />
          </>
        ) : (
          <p>{t("cutoffs.notYet")}</p>
        )}
      </section>
    </div>
  );
}
