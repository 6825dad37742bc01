import { getLocale, getTranslations } from "next-intl/server";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ListButton } from "@/app/(public)/schools/list-button";
import { directoryOf } from "@/app/(public)/schools/viewer";
import { requestReviewAction } from "@/app/family/[applicationId]/actions";
import { queryText, type RouteProps } from "@/app/routing";
import { EntryRules } from "@/components/applications/bar-words";
import { PriorityHere } from "@/components/applications/priority-here";
import { ReviewForm } from "@/components/applications/review-form";
import { firstNameOf } from "@/components/households/child-words";
import { mapTiles, schoolWithWalk } from "@/components/schools/map-data";
import { SchoolContact, SeatsAndDemand } from "@/components/schools/school-facts";
import { SchoolMap } from "@/components/schools/school-map";
import { descriptionOf, ProfileFacts, SchoolPhoto } from "@/components/schools/school-profile";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { ClientMessages } from "@/components/ui/client-messages";
import { Disclosure } from "@/components/ui/disclosure";
import { PageHeader } from "@/components/ui/page-header";
import { takesEdits } from "@/lib/domain/applications/child-progress";
import type { FoundSchool } from "@/lib/domain/applications/search-schools";
import { walksByStreets } from "@/lib/domain/rounds/policy";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import { orNotFound } from "@/lib/server/access/boundary";
import type { OwnChild } from "@/lib/server/applications/own-child";
import { listReviewRequests } from "@/lib/server/applications/reviews";
import { homesOffStreets } from "@/lib/server/casework/off-streets";
import { currentDistrict } from "@/lib/server/district/current-district";
import { getPublicRound } from "@/lib/server/rounds/public-rounds";
import { streetsOf } from "@/lib/server/schools/round-streets";
import { chooseChild } from "../../viewer";

async function ForChild({
  own,
  found: { school, miles, priority },
}: {
  own: OwnChild;
  found: FoundSchool;
}): Promise<ReactNode> {
  const { child, round } = own;
  const [t, requests] = await Promise.all([getTranslations(), listReviewRequests(own, school.id)]);
  const offMap = (await homesOffStreets(round, [], child.id)).length > 0;
  const mayAsk =
    (isUnfrozen(round.state) || takesEdits(child, round)) && requests.every(({ answer }) => answer !== null);
  return (
    <section className="card space-y-3">
      <h2>{t("schools.priorityFor", { name: firstNameOf(child, t) })}</h2>
      {miles !== null && !priority?.reasons.some(({ kind }) => kind === "walk_distance") && (
        <p>{t(walksByStreets(round.policy) ? "schools.walkDistance" : "schools.distance", { miles })}</p>
      )}
      {priority && <PriorityHere policy={round.policy} priority={priority} />}
      {offMap && <p className="text-muted text-sm">{t("schools.offStreets")}</p>}
      {(child.homeStatus === "pinned" || child.homeStatus === "unlocated") && (
        <p className="text-muted text-sm">{t("check.homeWaits")}</p>
      )}
      <ListButton {...{ school, round, own }} />
      {requests.map(({ id, message, answer }) => (
        <Callout key={id} role="status" title={t(answer === null ? "review.waiting" : "review.answered")}>
          <p dir="auto" className="text-muted">
            {message}
          </p>
          {answer !== null && <p dir="auto">{answer}</p>}
        </Callout>
      ))}
      {mayAsk && (
        <Disclosure summary={t("review.ask")}>
          <ClientMessages sections={["review"]}>
            <ReviewForm action={requestReviewAction.bind(null, child.id, school.id)} />
          </ClientMessages>
        </Disclosure>
      )}
    </section>
  );
}

export default async function SchoolPage({
  params,
  searchParams,
}: RouteProps<"roundId" | "schoolId">): Promise<ReactNode> {
  const [t, { roundId, schoolId }, query, district] = await Promise.all([
    getTranslations(),
    params,
    searchParams,
    currentDistrict(),
  ]);
  const round = await orNotFound(getPublicRound(roundId));
  const chosen = await chooseChild(queryText(query, "child"), round.id);
  const { own } = chosen;
  const [{ found: all, attributes, view }, locale] = await Promise.all([directoryOf(round, chosen), getLocale()]);
  const found = all.find(({ school: { id } }) => encodeURIComponent(id) === schoolId) ?? notFound();
  const { school, profile } = found;
  const description = descriptionOf(school, profile, locale);

  const finder = new URLSearchParams({ round: String(round.id), child: own?.child.id ?? "" });

  return (
    <div className="page-narrow space-y-5">
      <PageHeader title={school.name} back={{ href: `/schools?${finder}`, label: t("frame.schools") }}>
        <SchoolContact school={school} />
      </PageHeader>
      {profile.photos.length > 0 && (
        <div className="grid grid-cols-2 gap-2 *:first:col-span-2">
          {profile.photos.map((photo, place) => (
            <SchoolPhoto key={photo.id} photo={photo} small={place > 0} />
          ))}
        </div>
      )}
      {description && <p dir="auto">{description}</p>}
      {(!own || own.apart) && <ListButton {...{ school, round, own }} />}
      <ProfileFacts {...{ profile, attributes }} />
      <section className="card space-y-2">
        <h2>{t("schools.seatsTitle")}</h2>
        <SeatsAndDemand grades={school.grades} />
        <EntryRules found={found} policy={round.policy} grade={own?.child.grade ?? null} />
      </section>
      {own && !own.apart && school.grades.some(({ grade }) => grade === own.child.grade) && (
        <ForChild own={own} found={found} />
      )}
      {school.location &&
        (query.view === "map" ? (
          <ClientMessages sections={["map"]}>
            <SchoolMap
              schools={schoolWithWalk(school, round.policy, own?.child.grade, await streetsOf(round))}
              home={view?.home ?? null}
              tiles={mapTiles(district)}
            />
          </ClientMessages>
        ) : (
          <ButtonLink
            variant="secondary"
            scroll={false}
            href={`?${new URLSearchParams({ child: own?.child.id ?? "", view: "map" })}`}
          >
            {t("schools.showMap")}
          </ButtonLink>
        ))}
    </div>
  );
}
