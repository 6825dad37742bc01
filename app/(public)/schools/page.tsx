import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pickedSchools } from "@/app/picked-schools";
import { queryText, type RouteProps } from "@/app/routing";
import { FinderFilters } from "@/components/applications/finder-filters";
import { SchoolCard } from "@/components/applications/school-card";
import { firstNameOf } from "@/components/households/child-words";
import { RoundLinks } from "@/components/rounds/grade-links";
import { mapSchools, mapTiles, schoolHref } from "@/components/schools/map-data";
import { SchoolMap } from "@/components/schools/school-map";
import { Button, ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { ClientMessages } from "@/components/ui/client-messages";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { takesChildren, takesEdits } from "@/lib/domain/applications/child-progress";
import { newestOfEach } from "@/lib/domain/applications/family-overview";
import { type SchoolSearch, searchSchools, usefulFilters } from "@/lib/domain/applications/search-schools";
import { gradesOf } from "@/lib/domain/schools/grades";
import { zonedFor } from "@/lib/domain/schools/zones";
import { currentDistrict } from "@/lib/server/district/current-district";
import { choosePublicRound } from "@/lib/server/rounds/public-rounds";
import { ListButton } from "./list-button";
import { chooseChild, directoryOf } from "./viewer";

const PAGE_SIZE = 24;

export default async function FindSchoolsPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const [t, query, district] = await Promise.all([getTranslations(), searchParams, currentDistrict()]);
  const given = (name: string): string => queryText(query, name);
  const chosen = await chooseChild(given("child"));
  const { children, own } = chosen;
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

  const [{ found: described, view }, picked] = await Promise.all([directoryOf(round, chosen), pickedSchools()]);
  const features = [
    ...new Map(described.flatMap((each) => each.features ?? []).map((feature) => [feature.key, feature])).values(),
  ];
  const shows = usefulFilters(described);
  const search: SchoolSearch = {
    words: given("q"),
    grade: own?.child.grade ?? (given("grade") || null),
    show: shows.find((show) => show === given("show")) ?? "all",
    features: features.map(({ key }) => key).filter((key) => [query.has].flat().includes(key)),
  };
  const found = searchSchools(described, search);

  const showsMap = given("view") === "map";
  const pages = Math.ceil(found.length / PAGE_SIZE);
  const page = Math.min(pages, Math.max(1, Math.floor(Number(given("page"))) || 1));
  const kept = { round: String(round.id), view: showsMap ? "map" : "list" };
  const link = (changes: Record<string, string>, has = search.features): string => {
    const values = {
      ...kept,
      child: given("child"),
      q: search.words,
      grade: given("grade"),
      show: search.show,
      ...changes,
    };
    return `/schools?${new URLSearchParams([...Object.entries(values), ...has.map((key) => ["has", key])])}`;
  };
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
        grades={own ? [] : gradesOf(described.map(({ school }) => school))}
        features={features}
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
      {!own && picked.length > 0 && takesChildren(round) && (
        <Callout title={t("schools.picked", { count: picked.length })}>
          <p className="text-sm">{t("schools.pickedHelp")}</p>
          <ButtonLink small href="/family?start">
            {t("welcome.start")}
          </ButtonLink>
        </Callout>
      )}
      {showsMap && (
        <ClientMessages sections={["map"]}>
          <SchoolMap
            schools={mapSchools(
              found.map(({ school }) => (search.grade ? zonedFor(school, search.grade) : school)),
              (school) => ({ href: hrefOf(school) }),
            )}
            home={view?.home ?? null}
            tiles={mapTiles(district)}
          />
        </ClientMessages>
      )}
      {found.length === 0 && (
        <EmptyState title={t("schools.none")}>
          <Link href={link({ q: "", grade: "", show: "all" }, [])}>{t("schools.clear")}</Link>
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
            <ListButton school={each.school} {...{ round, own }} />
          </SchoolCard>
        ))}
      </ul>
      {found.length > 1 && (
        <form id="compare" action="/schools/compare" className="compare-bar sticky bottom-3 justify-center">
          <input type="hidden" name="round" value={round.id} />
          <input type="hidden" name="child" value={own?.child.id ?? "none"} />
          <Button type="submit" className="shadow-lg">
            {t("profile.compareChosen")}
          </Button>
        </form>
      )}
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
