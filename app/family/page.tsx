import { getTranslations } from "next-intl/server";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { RouteProps } from "@/app/routing";
import { ChildCard } from "@/components/applications/child-card";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { stageOf } from "@/lib/domain/applications/child-progress";
import { gradeFor, newestOfEach, splitApplications } from "@/lib/domain/applications/family-overview";
import { requireVisitor } from "@/lib/server/access/request";
import { listInvitations } from "@/lib/server/applications/guardians";
import { listOwnChildren, type OwnChild } from "@/lib/server/applications/own-child";
import { showAddress } from "@/lib/server/platform/phone-numbers";
import { listPublicRounds } from "@/lib/server/rounds/public-rounds";
import type { Round } from "@/lib/server/rounds/round";
import { gradesOfRound } from "@/lib/server/schools/load-schools";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { listYears } from "@/lib/server/years/year";
import { answerInvitationAction } from "./actions";
import { ContactLink, ContactNotes } from "./contact-links";

export default async function MyChildrenPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visitor = await requireVisitor();
  const [t, all, invitations, rounds] = await Promise.all([
    getTranslations("family"),
    listOwnChildren(visitor),
    listInvitations(visitor),
    listPublicRounds(),
  ]);
  const { current: children, earlier } = splitApplications(all);
  const open = rounds.filter((round) => round.acceptsLists);
  // Someone who has just pressed "Start an application" has nothing to see here yet.
  if ("start" in (await searchParams) && open.length === 1 && all.length + invitations.length === 0)
    redirect(`/family/add?round=${open[0]!.id}`);
  const [seats, grades, years] = await Promise.all([
    Promise.all(children.map(({ child }) => seatsOfChild(child.id))),
    Promise.all(open.map(({ id }) => gradesOfRound(id))),
    listYears(),
  ]);
  const nextRounds = (own: OwnChild): Round[] =>
    newestOfEach(children).includes(own)
      ? open.filter(
          (round, index) =>
            round.yearId >= own.round.yearId &&
            grades[index]!.includes(gradeFor(own, round) ?? "") &&
            !all.some((each) => each.child.childId === own.child.childId && each.round.id === round.id),
        )
      : [];
  const lateLinks = years.flatMap(({ id, name }) => {
    const published = rounds.find(({ yearId, state }) => yearId === id && state === "published");
    return published ? { id: published.id, name } : [];
  });
  // For a newcomer with no round open, applying late is the one thing to do.
  const lateLeads = children.length === 0 && open.length === 0 && lateLinks.length > 0;
  const addButtons = open.map(({ id, name }) => (
    <ButtonLink
      key={id}
      href={`/family/add?round=${id}`}
      variant={children.length > 0 ? "secondary" : "primary"}
      className="max-sm:w-full"
    >
      {open.length > 1 ? t("addFor", { round: name }) : t(children.length > 0 ? "addAnother" : "add")}
    </ButtonLink>
  ));
  return (
    <div className="page-narrow space-y-5">
      <PageHeader title={t("title")} caption={<bdi dir="ltr">{showAddress(visitor.email)}</bdi>} />
      <ContactNotes visitor={visitor} />
      {invitations.map(({ applicationId, invitedBy }) => (
        <Callout key={applicationId} title={invitedBy ? t("invited", { email: invitedBy }) : t("invitedApart")}>
          <div className="flex flex-wrap gap-2">
            <ActionButton small action={answerInvitationAction.bind(null, applicationId, true)}>
              {t("accept")}
            </ActionButton>
            <ActionButton small variant="secondary" action={answerInvitationAction.bind(null, applicationId, false)}>
              {t("decline")}
            </ActionButton>
          </div>
        </Callout>
      ))}
      {children.length === 0 ? (
        <EmptyState title={t("empty")}>
          <p>{t(open.length > 0 ? "emptyHelp" : lateLeads ? "lateHelp" : "nothingOpen")}</p>
          <div className="flex flex-wrap justify-center gap-3 empty:hidden">
            {addButtons}
            {lateLeads &&
              lateLinks.map(({ id, name }) => (
                <ButtonLink key={id} href={`/family/add?round=${id}`} className="max-sm:w-full">
                  {t("applyLate", { round: name })}
                </ButtonLink>
              ))}
          </div>
        </EmptyState>
      ) : (
        <>
          {children.filter(({ child, round }) => stageOf(child, round) === "result").length > 1 && (
            <ButtonLink href="/family/results" className="max-sm:w-full">
              {t("allResults")}
            </ButtonLink>
          )}
          <ul className="space-y-4">
            {children.map((own, index) => (
              <ChildCard
                key={own.child.id}
                own={own}
                hasOffer={seats[index]!.offers.length > 0}
                hasSeat={seats[index]!.held !== null}
                nextRounds={nextRounds(own)}
              />
            ))}
          </ul>
          <div className="flex flex-wrap gap-3 empty:hidden">{addButtons}</div>
        </>
      )}
      <ul>
        {!lateLeads &&
          lateLinks.map(({ id, name }) => (
            <li key={id}>
              <Link href={`/family/add?round=${id}`} className="link inline-block py-2">
                {t("applyLate", { round: name })}
              </Link>
            </li>
          ))}
        <li>
          <Link href="/family/letter" className="link inline-block py-2">
            {t("haveLetter")}
          </Link>
        </li>
        <ContactLink />
      </ul>
      {earlier.length > 0 && (
        <Disclosure summary={t("earlier")}>
          <ul>
            {earlier.map(({ child, round }) => (
              <li key={child.id}>
                <Link href={`/family/${child.id}`} className="link inline-block py-2">
                  <bdi>{child.firstName ?? child.studentId}</bdi> · <bdi>{round.name}</bdi>
                </Link>
              </li>
            ))}
          </ul>
        </Disclosure>
      )}
    </div>
  );
}
