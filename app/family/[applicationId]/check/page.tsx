import { getFormatter, getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { CheckedAnswers } from "@/app/family/[applicationId]/checked-answers";
import { guaranteedSchools, GuaranteeNote } from "@/components/applications/guarantee-note";
import { ListChance } from "@/components/applications/guidance/list-chance";
import { SchoolList } from "@/components/applications/school-list";
import { fullNameOf } from "@/components/households/child-words";
import { ActionButton } from "@/components/ui/action-button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { SummaryList } from "@/components/ui/summary-list";
import { asksSiblings } from "@/lib/domain/applications/child-progress";
import { inLanguage } from "@/lib/domain/platform/localized";
import { type AskedQuestion, listAnswers } from "@/lib/server/applications/answers";
import { knownSiblingSchools, listSiblingClaims } from "@/lib/server/applications/siblings";
import { withReach } from "@/lib/server/chances/view-chances";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { viewSchools } from "@/lib/server/seats/shares";
import { submitAction } from "../actions";
import { type ChildProps, openChildPage } from "../child-page";

export default async function CheckPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, t, href, back } = await openChildPage(props);
  const [view, claims, siblingSchools, { held }, format] = await Promise.all([
    viewSchools(own),
    listSiblingClaims(own),
    knownSiblingSchools(own),
    seatsOfChild(child.id),
    getFormatter(),
  ]);
  const [choices, asked, locale] = await Promise.all([withReach(own, view), listAnswers(own), getLocale()]);
  const { schools } = view;
  const answerText = ({ question: { kind, options }, answer }: AskedQuestion): string => {
    if (!answer?.value) return t("answers.none");
    if (kind === "yes_no") return t(answer.value === "yes" ? "answers.yes" : "answers.no");
    return inLanguage(options.find(({ text }) => text.en === answer.value)?.text, locale) || answer.value;
  };
  const change = (page: "details" | "home" | "siblings" | "questions" | "rank"): ReactNode => (
    <Link href={`${href}/${page}`} className="link inline-block py-0.5">
      {t("common.change")}
      <span className="sr-only">: {t(`tasks.${page}`)}</span>
    </Link>
  );
  const siblings = [
    ...siblingSchools.map((id) =>
      t("siblings.listed", { school: schools.find((school) => school.id === id)?.name ?? id }),
    ),
    ...claims.map(({ firstName, status }) => `${firstName} (${t(`siblings.${status}`)})`),
  ];
  return (
    <div className="page-narrow space-y-5">
      <PageHeader title={t("check.title")} back={back} />
      <section className="card">
        <SummaryList
          rows={[
            {
              label: t("check.child"),
              action: change("details"),
              value: (
                <>
                  <bdi className="block font-medium">{fullNameOf(child, t)}</bdi>
                  {t("common.grade", { grade: child.grade })}
                  {child.birthDate && (
                    <span className="block">
                      {t("check.born", { date: format.dateTime(new Date(child.birthDate), "birthDate") })}
                    </span>
                  )}
                </>
              ),
            },
            !own.apart && {
              label: t("tasks.home"),
              action: change("home"),
              value: (
                <>
                  <bdi>{child.address}</bdi>
                  {child.homeStatus !== "located" && (
                    <span className="text-muted block text-sm">
                      {t(child.situation ? "check.situation" : child.address ? "check.homeWaits" : "check.noHome")}
                    </span>
                  )}
                </>
              ),
            },
            asksSiblings(round.policy) &&
              !own.apart && {
                label: t("tasks.siblings"),
                action: change("siblings"),
                value:
                  siblings.length > 0
                    ? siblings.map((text, index) => <p key={index}>{text}</p>)
                    : t("check.noSiblings"),
              },
            ...asked.map((item) => ({
              label: inLanguage(item.question.text, locale),
              action: change("questions"),
              value: <bdi>{answerText(item)}</bdi>,
            })),
          ]}
        />
      </section>
      <section className="card space-y-3">
        <div className="flex items-baseline justify-between gap-3">
          <h2>{t("rank.yourList")}</h2>
          {change("rank")}
        </div>
        {child.ranking.length > 0 ? (
          <SchoolList ranking={child.ranking} schools={choices} />
        ) : (
          <p>{t("errors.emptyList")}</p>
        )}
        {!child.late && <GuaranteeNote choices={choices} />}
        {!held && (child.late || guaranteedSchools(choices).length === 0) && (
          <ListChance ranking={child.ranking} choices={choices} />
        )}
      </section>
      <CheckedAnswers {...{ own, asked }} />
      {child.ranking.length > 0 && (
        <>
          <p>{child.late ? t("check.canChangeLate") : t("check.canChange", { date: round.closesAt })}</p>
          <ActionButton action={submitAction.bind(null, child.id, child.rankingVersion)} className="max-sm:w-full">
            {t("check.submit")}
          </ActionButton>
        </>
      )}
    </div>
  );
}
