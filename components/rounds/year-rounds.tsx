import type { ReactNode } from "react";
import { MECHANISM_NAMES } from "./mechanism-words";
import { StateTag } from "./state-tag";
import { Link } from "@/components/ui/link";
import { count, momentText } from "@/components/ui/office-words";
import type { Round } from "@/lib/server/rounds/round";
import type { Year } from "@/lib/server/years/year";

interface Props {
  year: Year;
  rounds: (Round & { applicants: number })[];
  timeZone: string;
}

/** A year's rounds. The year itself shows only where several share it. */
export function YearRounds({ year, rounds, timeZone }: Props): ReactNode {
  const shared = rounds.length > 1;
  const Heading = shared ? "h3" : "h2";
  const list = (
    <ul className="space-y-3 empty:hidden">
      {rounds.map((round) => (
        <li key={round.id} className="card relative">
          <div className="flex items-start justify-between gap-4">
            <Heading className="font-display min-w-0 text-xl">
              <Link href={`/admin/rounds/${round.id}`} className="link font-bold after:absolute after:inset-0">
                {round.name}
              </Link>
            </Heading>
            <StateTag state={round.state} />
          </div>
          <p className="text-muted mt-1">
            Applicants: {count(round.applicants)} · {MECHANISM_NAMES[round.policy.mechanism]}
          </p>
          <p className="text-muted">Deadline: {momentText(round.closesAt, timeZone)}</p>
        </li>
      ))}
    </ul>
  );
  if (!shared) return list;
  return (
    <section className="bg-sand space-y-3 rounded-3xl p-3">
      <div className="flex flex-wrap items-baseline justify-between gap-x-4 px-1 sm:px-3">
        <h2>
          <bdi>{year.name}</bdi>
        </h2>
        <Link href={`/admin/years/${year.id}`} className="link py-1">
          The seats these rounds share
        </Link>
      </div>
      {list}
    </section>
  );
}
