import type { ReactNode } from "react";
import { MECHANISM_NAMES } from "@/components/rounds/mechanism-words";
import { StateTag } from "@/components/rounds/state-tag";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { count, momentText } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { countLikelyMatches } from "@/lib/server/casework/likely-matches";
import { currentDistrict } from "@/lib/server/district/current-district";
import { countWaitingLetters } from "@/lib/server/notices/letters";
import { listRounds } from "@/lib/server/rounds/list-rounds";
import type { Round } from "@/lib/server/rounds/round";
import { listYears, type Year } from "@/lib/server/years/year";

export default async function RoundsPage(): Promise<ReactNode> {
  const visitor = await requireVisitor("read");
  const [rounds, years, letters, matches, { timeZone }] = await Promise.all([
    listRounds(visitor),
    listYears(),
    countWaitingLetters(visitor),
    countLikelyMatches(visitor),
    currentDistrict(),
  ]);
  const yearOf = (round: Round): Year | undefined =>
    rounds.some(({ id, yearId }) => id !== round.id && yearId === round.yearId)
      ? years.find(({ id }) => id === round.yearId)
      : undefined;
  return (
    <div className="max-w-3xl space-y-6">
      <PageHeader title="Rounds">A round is one lottery, from ranking to published seats.</PageHeader>
      {letters > 0 && (
        <Callout tone="warn" title={`Letters to send: ${count(letters)}`}>
          <p>
            Families without email are waiting to hear of a change. <Link href="/admin/letters">Print the letters</Link>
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
      <ul className="space-y-3 empty:hidden">
        {rounds
          .toSorted((a, b) => b.yearId - a.yearId)
          .map((round) => (
            <li key={round.id} className="card relative flex items-start justify-between gap-4">
              <div className="min-w-0">
                <h2>
                  <Link href={`/admin/rounds/${round.id}`} className="link font-bold after:absolute after:inset-0">
                    {round.name}
                  </Link>
                </h2>
                <p className="text-muted mt-1">
                  Applicants: {count(round.applicants)} · {MECHANISM_NAMES[round.policy.mechanism]}
                </p>
                <p className="text-muted">Deadline: {momentText(round.closesAt, timeZone)}</p>
                {yearOf(round) && (
                  <p className="text-muted">
                    Shares its seats in{" "}
                    <Link href={`/admin/years/${round.yearId}`} className="link relative z-10 inline-block py-1">
                      the year “{yearOf(round)?.name}”
                    </Link>
                  </p>
                )}
              </div>
              <StateTag state={round.state} />
            </li>
          ))}
      </ul>
      {may(visitor, "manage", DISTRICT) && <ButtonLink href="/admin/rounds/new">Create a round</ButtonLink>}
    </div>
  );
}
