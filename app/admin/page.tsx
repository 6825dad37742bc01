import type { ReactNode } from "react";
import { MECHANISM_NAMES } from "@/components/rounds/mechanism-words";
import { StateTag } from "@/components/rounds/state-tag";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { count, momentText } from "@/components/ui/office-words";
import { PageHeader } from "@/components/ui/page-header";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { listRounds } from "@/lib/server/rounds/list-rounds";

export default async function RoundsPage(): Promise<ReactNode> {
  const visitor = await requireVisitor("read");
  const [rounds, { timeZone }] = await Promise.all([listRounds(visitor), currentDistrict()]);
  return (
    <div className="max-w-3xl space-y-6">
      <PageHeader title="Rounds">A round takes one year’s applications from ranking to published seats.</PageHeader>
      {rounds.length === 0 && (
        <EmptyState title="No rounds yet">
          <p>A new round starts as a draft, which families cannot see.</p>
        </EmptyState>
      )}
      <ul className="space-y-3 empty:hidden">
        {rounds.map((round) => (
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
            </div>
            <StateTag state={round.state} />
          </li>
        ))}
      </ul>
      {may(visitor, "manage", DISTRICT) && <ButtonLink href="/admin/rounds/new">Create a round</ButtonLink>}
    </div>
  );
}
