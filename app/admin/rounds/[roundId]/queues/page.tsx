import type { ReactNode } from "react";
import { queryPage } from "@/app/routing";
import { QUEUE_WORDS } from "@/components/casework/casework-words";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { PAGE_SIZE } from "@/lib/server/applications/conditions";
import { queueCounts, QUEUES, shownQueues } from "@/lib/server/casework/queue-counts";
import { roundPage, type RoundProps } from "../round-page";
import { Answers, Claims, Duplicates, Homes, Reviews, Situations } from "./queue-items";

const ITEMS = {
  situations: Situations,
  answers: Answers,
  siblings: Claims,
  addresses: Homes,
  reviews: Reviews,
  duplicates: Duplicates,
};

export default async function QueuesPage(props: RoundProps): Promise<ReactNode> {
  const office = await roundPage(props, "read");
  const { visitor, round, caption } = office;
  const [query, counts] = await Promise.all([props.searchParams, queueCounts(visitor, round.id)]);
  const shown = shownQueues(counts, round);
  const queue = QUEUES.find((each) => each === query.queue) ?? shown[0]!;
  const page = queryPage(query);
  const Items = ITEMS[queue];
  return (
    <div className="max-w-3xl space-y-4">
      <PageHeader title="Queues" caption={caption}>
        {QUEUE_WORDS[queue].ifLeft}
      </PageHeader>
      <nav aria-label="Queues" className="grid grid-cols-2 gap-2 sm:flex sm:flex-wrap">
        {shown.map((each) => (
          <ButtonLink
            key={each}
            small
            href={`?queue=${each}`}
            variant={each === queue ? "primary" : "secondary"}
            aria-current={each === queue ? "true" : undefined}
          >
            {QUEUE_WORDS[each].title} ({count(counts[each])})
          </ButtonLink>
        ))}
      </nav>
      {counts[queue] === 0 ? (
        <EmptyState title="Nothing is waiting here" />
      ) : (
        <Items office={office} view={{ actor: visitor, roundId: round.id, page }} />
      )}
      <Pager page={page} size={PAGE_SIZE} total={counts[queue]} query={{ queue }} />
    </div>
  );
}
