import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { appendSchoolAction } from "@/app/family/[applicationId]/actions";
import { queryText, type RouteProps } from "@/app/routing";
import { AddToList } from "@/components/applications/add-to-list";
import { FinderFilters } from "@/components/applications/finder-filters";
import { SchoolCard } from "@/components/applications/school-card";
import { firstNameOf } from "@/components/households/child-words";
import { RoundLinks } from "@/components/rounds/grade-links";
import { mapSchools, mapTiles, schoolHref } from "@/components/schools/map-data";
import { SchoolMap } from "@/components/schools/school-map";
import { ButtonLink } from "@/components/ui/button";
import { ClientMessages } from "@/components/ui/client-messages";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { takesEdits } from "@/lib/domain/applications/child-progress";
import { newestOfEach } from "@/lib/domain/applications/family-overview";
import {
  describeSchool,
  searchSchools,
  usefulFilters,
  type SchoolSearch,
} from "@/lib/domain/applications/search-schools";
import { gradesOf } from "@/lib/domain/schools/grades";
import { currentDistrict } from "@/lib/server/district/current-district";
import { choosePublicRound } from "@/lib/server/rounds/public-rounds";
import { schoolsOnOffer, viewSchools } from "@/lib/server/seats/shares";
import { chooseChild } from "./viewer";

const PAGE_SIZE = 24;

export default async function FindSchoolsPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const [t, query, district] = await Promise.all([getTranslations(), searchParams, currentDistrict()]);
  const given = (name: string): string => queryText(query, name);
  const { children, own } = await chooseChild(given("child"));
  const { round: asked, choices } = await choosePublicRound(given("round"));
  const round = own?.round ?? asked;
  if (!round) {
    return (
      <div className="page">
        <PageHeader title={t("frame.schools")} />
        <EmptyState title={t("schools.notYet")} />
      </div>
    );
  }

  const view = own && (await viewSchools(own));
  const schools = view?.schools ?? (await schoolsOnOffer(round));
  const described = schools.map((school) => describeSchool(school, view));
  const shows = usefulFilters(described);
  const search: SchoolSearch = {
    words: given("q"),
    grade: own?.child.grade ?? (given("grade") || null),
    show: shows.find((show) => show === given("show")) ?? "all",
  };
  const found = searchSchools(described, search);

  const showsMap = given("view") === "map";
  const pages = Math.ceil(found.length / PAGE_SIZE);
  const page = Math.min(pages, Math.max(1, Math.floor(Number(given("page"))) || 1));
  const kept = { round: String(round.id), view: showsMap ? "map" : "list" };
  const link = (changes: Record<string, string>): string =>
    `/schools?${new URLSearchParams({ ...kept, child: given("child"), q: search.words, grade: given("grade"), show: search.show, ...changes })}`;
  const hrefOf = ({ id }: { id: string }): string => schoolHref(round.id, id, own?.child.id);
  const listing = own && takesEdits(own.child, round) && !own.child.withdrawnAt ? own.child : null;

  return (
    <div className="page space-y-5">
      <PageHeader title={t("frame.schools")} caption={<bdi>{round.name}</bdi>}>
        {own
          ? t("schools.forChild", {
              name: firstNameOf(own.child, t),
              grade: t("common.grade", { grade: own.child.grade }),
            })
          : children.length === 0 && t("schools.signInHint")}
      </PageHeader>
      <RoundLinks rounds={choices} current={round} query={{ child: "none" }} />
      <FinderFilters
        search={search}
        grades={own ? [] : gradesOf(schools)}
        shows={shows}
        people={newestOfEach(own ? [own, ...children] : children).map(({ child }) => ({
          id: child.id,
          name: firstNameOf(child, t),
        }))}
        applicationId={own?.child.id ?? null}
        hidden={kept}
      />
      <div className="flex flex-wrap items-center gap-2">
        <p role="status" className="me-auto font-medium">
          {t("schools.count", { count: found.length })}
        </p>
        <ButtonLink small variant="secondary" scroll={false} href={link({ view: showsMap ? "list" : "map" })}>
          {t(showsMap ? "schools.hideMap" : "schools.showMap")}
        </ButtonLink>
        {listing && (
          <ButtonLink small href={`/family/${listing.id}/rank`}>
            {t("schools.myList", { count: listing.ranking.length })}
          </ButtonLink>
        )}
      </div>
      {showsMap && (
        <ClientMessages sections={["map"]}>
          <SchoolMap
            schools={mapSchools(
              found.map(({ school }) => school),
              (school) => ({ href: hrefOf(school) }),
            )}
            home={view?.home ?? null}
            tiles={mapTiles(district)}
          />
        </ClientMessages>
      )}
      {found.length === 0 && (
        <EmptyState title={t("schools.none")}>
          <Link href={link({ q: "", grade: "", show: "all" })}>{t("schools.clear")}</Link>
        </EmptyState>
      )}
      <ul className="grid grid-cols-1 gap-4 md:grid-cols-2 lg:grid-cols-3">
        {found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((each) => (
          <SchoolCard
            key={each.school.id}
            found={each}
            href={hrefOf(each.school)}
            policy={round.policy}
            grade={search.grade}
          >
            {listing && (
              <AddToList
                schoolName={each.school.name}
                index={listing.ranking.indexOf(each.school.id)}
                add={appendSchoolAction.bind(null, listing.id, each.school.id)}
              />
            )}
          </SchoolCard>
        ))}
      </ul>
      {pages > 1 && (
        <nav aria-label={t("schools.pages")} className="flex flex-wrap items-center justify-center gap-4">
          {page > 1 && (
            <ButtonLink small variant="secondary" href={link({ page: String(page - 1) })}>
              {t("schools.previous")}
            </ButtonLink>
          )}
          {t("schools.page", { page, pages })}
          {page < pages && (
            <ButtonLink small variant="secondary" href={link({ page: String(page + 1) })}>
              {t("schools.next")}
            </ButtonLink>
          )}
        </nav>
      )}
    </div>
  );
}
