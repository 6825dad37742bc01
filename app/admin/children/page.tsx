import type { ReactNode } from "react";
import { queryPage, type RouteProps } from "@/app/routing";
import { childName, mergeHref } from "@/components/casework/casework-words";
import { RecordCard } from "@/components/casework/record-summary";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { ReasonForm } from "@/components/ui/reason-form";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { PAGE_SIZE } from "@/lib/server/applications/conditions";
import { countLikelyMatches, listLikelyMatches } from "@/lib/server/casework/likely-matches";
import { dismissMatchAction } from "./actions";

export default async function LikelyMatchesPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visitor = await requireVisitor("read");
  const page = queryPage(await searchParams);
  const [matches, total] = await Promise.all([listLikelyMatches(visitor, page), countLikelyMatches(visitor)]);
  return (
    <div className="max-w-3xl space-y-4">
      <PageHeader title="Records that may be one child" back={{ href: "/admin", label: "All rounds" }}>
        They share a name and birth date, or a student ID. None is ever joined by a guess.
      </PageHeader>
      {total === 0 && <EmptyState title="No two records look alike" />}
      {matches.map((records) => {
        const [first, ...others] = records.map(({ applications }) => applications[0]!);
        return (
          <Card key={first!.id} title={childName(first!)}>
            <div className="grid grid-cols-1 gap-3 sm:grid-cols-2">
              {records.map((record) => (
                <RecordCard key={record.childId} record={record} />
              ))}
            </div>
            <div className="flex flex-wrap gap-3">
              {may(visitor, "manage", DISTRICT) &&
                others.map(({ id }, index) => (
                  <ButtonLink key={id} small variant="secondary" href={mergeHref(first!.id, id)}>
                    {others.length > 1 ? `Merge records 1 and ${index + 2}` : "Merge them"}
                  </ButtonLink>
                ))}
            </div>
            {may(visitor, "casework", DISTRICT) && (
              <Disclosure summary="These are different children">
                <ReasonForm
                  submitLabel="Keep them apart"
                  action={dismissMatchAction.bind(
                    null,
                    [first!, ...others].map(({ id }) => id),
                  )}
                />
              </Disclosure>
            )}
          </Card>
        );
      })}
      <Pager page={page} size={PAGE_SIZE} total={total} query={{}} />
    </div>
  );
}
