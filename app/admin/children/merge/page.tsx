import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { childHref, childName } from "@/components/casework/casework-words";
import { RecordCard } from "@/components/casework/record-summary";
import { MergeForm } from "@/components/households/record-forms";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { orNotFound } from "@/lib/server/access/boundary";
import { requireVisitor } from "@/lib/server/access/request";
import { findChild } from "@/lib/server/applications/application";
import { childrenWithId, summarizeRecords, type RecordSummary } from "@/lib/server/casework/likely-matches";
import { mergeAction } from "../actions";

export default async function MergePage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visitor = await requireVisitor("manage");
  const query = await searchParams;
  const child = await orNotFound(findChild(queryText(query, "child")));
  const [otherId, studentId] = [queryText(query, "other"), queryText(query, "student")];
  const wanted = otherId ? [(await orNotFound(findChild(otherId))).childId] : await childrenWithId(visitor, studentId);
  const records = await summarizeRecords(visitor, [child.childId, ...wanted]);
  const own = records.find(({ childId }) => childId === child.childId) ?? notFound();
  const others = records.filter((record) => record !== own);
  const newest = ({ applications }: RecordSummary): RecordSummary["applications"][number] => applications[0]!;
  const back = childHref(`/admin/rounds/${child.roundId}`, child.id);
  return (
    <div className="max-w-3xl space-y-4">
      <PageHeader title="Merge two records" back={{ href: back, label: childName(child) }}>
        She then has one record, one application in each lottery and one seat in each year.
      </PageHeader>
      {others.length === 0 && (
        <EmptyState
          title={otherId ? "These are one child’s records already" : `No other record has the ID “${studentId}”`}
        />
      )}
      {others.map((other) => (
        <section
          key={other.childId}
          aria-label={`With student ${newest(other).studentId} of ${newest(other).roundName}`}
          className="card space-y-4"
        >
          <div className="grid grid-cols-1 gap-3 sm:grid-cols-2">
            <RecordCard record={own} />
            <RecordCard record={other} />
          </div>
          <MergeForm
            records={[own, other].map(newest).map((each) => ({
              value: each.id,
              label: `${childName(each)}, student ${each.studentId}`,
              hint: each.roundName,
            }))}
            action={mergeAction.bind(null, [newest(own).id, newest(other).id])}
            next={back}
          />
        </section>
      ))}
    </div>
  );
}
