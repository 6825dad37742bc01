import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { firstNameOf } from "@/components/households/child-words";
import { PlacementCard } from "@/components/results/placement-card";
import { CurrentSeat, isAsMatched } from "@/components/seats/current-seat";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { stageOf } from "@/lib/domain/applications/child-progress";
import { splitApplications } from "@/lib/domain/applications/family-overview";
import { requireVisitor } from "@/lib/server/access/request";
import { listOwnChildren, type OwnChild } from "@/lib/server/applications/own-child";
import { publishedResult } from "@/lib/server/results/published-result";
import { listSchools } from "@/lib/server/schools/list-schools";
import { seatsOfChild, waitsOfChild } from "@/lib/server/seats/child-seats";

async function OneResult({ own }: { own: OwnChild }): Promise<ReactNode> {
  const { child } = own;
  const [t, result, seats, waits] = await Promise.all([
    getTranslations(),
    publishedResult(own),
    seatsOfChild(child.id),
    waitsOfChild(child.id),
  ]);
  const [name, { held, offers }] = [firstNameOf(child, t), seats];
  const school = held ? (await listSchools({ id: held.roundId }, [held.schoolId]))[0] : undefined;
  return (
    <div className="space-y-3">
      {result && isAsMatched(result, seats, child) ? (
        <PlacementCard {...{ result, name }} />
      ) : (
        <CurrentSeat {...{ name, seats, school }} withdrawn={false} late={child.late && !child.listEnteredAt} />
      )}
      {offers.map(({ id, schoolName }) => (
        <Callout key={id} tone="warn" title={t("seat.offer", { school: schoolName })} />
      ))}
      {waits.length > 0 && (
        <ul className="text-sm">
          {waits.map(({ schoolId, schoolName, place }) => (
            <li key={schoolId}>
              <bdi className="font-medium">{schoolName}</bdi>: {t("waiting.place", { place })}
            </li>
          ))}
        </ul>
      )}
      <ButtonLink
        href={`/family/${child.id}/result`}
        variant={offers.length > 0 || (held && !held.acceptedAt) ? "primary" : "secondary"}
        className="max-sm:w-full"
      >
        {t("family.resultOf", { name })}
      </ButtonLink>
    </div>
  );
}

export default async function AllResultsPage(): Promise<ReactNode> {
  const [t, all] = await Promise.all([getTranslations("family"), listOwnChildren(await requireVisitor())]);
  const decided = splitApplications(all).current.filter(({ child, round }) => stageOf(child, round) === "result");
  return (
    <div className="page-narrow space-y-8">
      <PageHeader title={t("results")} back={{ href: "/family", label: t("title") }} />
      {decided.length === 0 && <EmptyState title={t("noResults")} />}
      {decided.map((own) => (
        <OneResult key={own.child.id} own={own} />
      ))}
    </div>
  );
}
