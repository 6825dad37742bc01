import type { ReactNode } from "react";
import { YearRounds } from "@/components/rounds/year-rounds";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { countLikelyMatches } from "@/lib/server/casework/likely-matches";
import { currentDistrict } from "@/lib/server/district/current-district";
import { countWaitingLetters } from "@/lib/server/notices/letters";
import { listRounds } from "@/lib/server/rounds/list-rounds";
import { listYears } from "@/lib/server/years/year";

export default async function RoundsPage(): Promise<ReactNode> {
  const visitor = await requireVisitor("read");
  const [rounds, years, letters, matches, { timeZone }] = await Promise.all([
    listRounds(visitor),
    listYears(),
    countWaitingLetters(visitor),
    countLikelyMatches(visitor),
    currentDistrict(),
  ]);
  return (
    <div className="max-w-3xl space-y-6">
      <PageHeader title="Rounds">A round is one lottery, from ranking to published seats.</PageHeader>
      {letters > 0 && (
        <Callout tone="warn" title={`Letters to send: ${count(letters)}`}>
          <p>
            Families that no mail or text reaches are waiting to hear of a change.{" "}
            <Link href="/admin/letters">Print the letters</Link>
          </p>
        </Callout>
      )}
      {matches > 0 && (
        <Callout title={`Records that may be one child: ${count(matches)}`}>
          <p>
            Until they are joined, she could get two seats, and her family cannot find her earlier details.{" "}
            <Link href="/admin/children">Look at them</Link>
          </p>
        </Callout>
      )}
      {rounds.length === 0 && (
        <EmptyState title="No rounds yet">
          <p>A new round starts as a draft, which families cannot see.</p>
        </EmptyState>
      )}
      {years
        .toSorted((a, b) => b.id - a.id)
        .map((year) => (
          <YearRounds
            key={year.id}
            year={year}
            rounds={rounds.filter(({ yearId }) => yearId === year.id)}
            timeZone={timeZone}
          />
        ))}
      {may(visitor, "manage", DISTRICT) && <ButtonLink href="/admin/rounds/new">Create a round</ButtonLink>}
    </div>
  );
}
