import { getFormatter, getTranslations } from "next-intl/server";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { ChildForm } from "@/components/applications/child-form";
import { childFormOptions } from "@/components/applications/child-form-options";
import { StartForm } from "@/components/applications/start-form";
import { firstNameOf } from "@/components/households/child-words";
import { ButtonLink } from "@/components/ui/button";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { asksSiblings, takesChildren } from "@/lib/domain/applications/child-progress";
import { gradeFor, newestOfEach } from "@/lib/domain/applications/family-overview";
import { requireVisitor } from "@/lib/server/access/request";
import { answerValues, listAnswers } from "@/lib/server/applications/answers";
import { lateGrades } from "@/lib/server/applications/late-round";
import { listOwnChildren } from "@/lib/server/applications/own-child";
import { choosePublicRound } from "@/lib/server/rounds/public-rounds";
import { listSchools } from "@/lib/server/schools/list-schools";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { getYear } from "@/lib/server/years/year";
import { addChildAction } from "../actions";

export default async function AddChildPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visitor = await requireVisitor();
  const query = await searchParams;
  const [t, { round }, all] = await Promise.all([
    getTranslations(),
    choosePublicRound(queryText(query, "round")),
    listOwnChildren(visitor),
  ]);
  if (!round || !takesChildren(round)) redirect("/family");
  const late = !round.acceptsLists;
  const options = childFormOptions(await listSchools(round), round.policy, await getYear(round.yearId));
  const grades = late ? await lateGrades(round.yearId) : options.grades;

  const applied = all.filter((own) =>
    late
      ? own.round.yearId === round.yearId && own.round.state === "published" && !own.child.withdrawnAt
      : own.round.id === round.id,
  );
  const known = newestOfEach(all).filter(({ child }) => !applied.some((own) => own.child.childId === child.childId));
  const chosen = all.find(({ child }) => child.id === queryText(query, "child"));
  const attends =
    chosen &&
    (chosen.round.yearId === round.yearId
      ? chosen.child.claimedSchool
      : (await seatsOfChild(chosen.child.id)).held?.schoolId);
  const currentSchools = late ? null : options.currentSchools;
  // Brothers and sisters mostly share a home, so its address is typed once.
  const housed = (chosen ? [chosen] : all).find(({ child }) => child.currentHome?.address || child.situation)?.child;
  const sameYear = chosen?.round.yearId === round.yearId;
  const details = {
    firstName: chosen?.child.firstName ?? "",
    lastName: chosen?.child.lastName ?? "",
    birthDate: chosen?.child.birthDate ?? "",
    grade:
      grades.length === 1 ? grades[0]! : (grades.find((grade) => chosen && grade === gradeFor(chosen, round)) ?? ""),
    claimedSchool: currentSchools?.find(({ value }) => value === attends)?.value ?? "",
  };
  const values = {
    ...details,
    address: housed?.currentHome?.address ?? "",
    // Being in care is one child's situation, and not her household's.
    situation: housed?.situation === "carer" && !chosen ? "" : (housed?.situation ?? ""),
    answers: chosen && sameYear ? answerValues(await listAnswers(chosen)) : {},
    gradeConfirmed: false,
    sharesTicket: false,
  } as const;
  const siblings = late
    ? []
    : applied.filter(({ child, apart }) => !child.withdrawnAt && !apart).map(({ child }) => firstNameOf(child, t));
  const action = addChildAction.bind(null, round.id, chosen?.child.id ?? null);
  return (
    <div className="page-narrow">
      <PageHeader
        title={chosen ? t("child.knownTitle", { name: firstNameOf(chosen.child, t) }) : t("child.addTitle")}
        caption={<bdi>{round.name}</bdi>}
        back={{ href: "/family", label: t("family.title") }}
      >
        {late && t("seat.lateLead")}
      </PageHeader>
      {!chosen && known.length > 0 && (
        <div className="mb-5 space-y-5">
          <div className="flex flex-wrap gap-3 *:max-sm:w-full">
            {known.map(({ child }) => (
              <ButtonLink key={child.id} variant="secondary" href={`?round=${round.id}&child=${child.id}`}>
                {t("child.known", { name: firstNameOf(child, t) })}
              </ButtonLink>
            ))}
          </div>
          <h2>{t("child.orNew")}</h2>
        </div>
      )}
      <ClientMessages sections={["child", "home", "siblings", "answers", "twins"]}>
        {chosen?.apart ? (
          <ChildForm values={details} {...{ grades, currentSchools, action }} ageCutoff={options.ageCutoff} />
        ) : (
          <StartForm
            key={chosen?.child.id}
            {...{ values, grades, currentSchools, action }}
            ageCutoff={options.ageCutoff}
            questions={round.policy.questions ?? []}
            asksSiblings={asksSiblings(round.policy)}
            siblings={(await getFormatter()).list(siblings)}
          />
        )}
      </ClientMessages>
      {all.length === 0 && (
        <Link href="/family/letter" className="link mt-4 inline-block py-2">
          {t("family.haveLetter")}
        </Link>
      )}
    </div>
  );
}
