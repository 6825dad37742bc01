import type { ReactNode } from "react";
import { childName } from "@/components/casework/casework-words";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { countDuplicates } from "@/lib/server/casework/queue-counts";
import { listSeatChores } from "@/lib/server/seats/seat-chores";
import type { NamedChild } from "@/lib/server/seats/seat-lists";
import type { RoundPage } from "../round-page";
import { Pager } from "@/components/ui/pager";

const NAMES_AT_ONCE = 20;

function ChildLinks({
  listed,
  to,
  page,
}: {
  listed: NamedChild[];
  to: "seats" | "applicants";
  page: number;
}): ReactNode {
  const shown = Math.min(page, Math.ceil(listed.length / NAMES_AT_ONCE));
  return (
    <>
      <ul className="flex flex-wrap gap-x-5">
        {listed.slice((shown - 1) * NAMES_AT_ONCE, shown * NAMES_AT_ONCE).map((child) => (
          <li key={child.id}>
            <Link href={`/admin/rounds/${child.roundId}/${to}/${child.id}`} className="link inline-block py-1">
              <bdi>{childName(child)}</bdi>
            </Link>
          </li>
        ))}
      </ul>
      <Pager page={shown} size={NAMES_AT_ONCE} total={listed.length} query={{}} />
    </>
  );
}

/** What holds up a seat until someone in the office acts. */
export async function SeatChores({ visitor, round, href, page }: RoundPage & { page: number }): Promise<ReactNode> {
  const [{ untold, noShows, untyped }, duplicates] = await Promise.all([
    listSeatChores(visitor, round.yearId),
    countDuplicates(visitor, round.id),
  ]);
  return (
    <>
      {untold.length > 0 && (
        <Callout tone="warn" title={`Offers that no mail or text has reached: ${count(untold.length)}`}>
          <p>Phone or write to each. An offer holds its seat, and does not lapse, until you say that they were told.</p>
          <ChildLinks listed={untold} to="seats" page={page} />
        </Callout>
      )}
      {noShows.length > 0 && (
        <Callout tone="warn" title={`No-shows: ${count(noShows.length)}`}>
          <p>Their schools say that they have not come. Each keeps her seat until you release it.</p>
          <ChildLinks listed={noShows} to="seats" page={page} />
        </Callout>
      )}
      {untyped.length > 0 && (
        <Callout tone="warn" title={`Late applicants without a type: ${count(untyped.length)}`}>
          <p>No school with quotas can offer them a seat until you correct the application and state it.</p>
          <ChildLinks listed={untyped} to="applicants" page={page} />
        </Callout>
      )}
      {duplicates > 0 && (
        <Callout tone="warn" title={`Likely duplicates: ${count(duplicates)}`}>
          <p>
            A late application with another child’s name and birth date can join no list until you{" "}
            <Link href={`${href}/queues?queue=duplicates`}>settle it</Link>.
          </p>
        </Callout>
      )}
    </>
  );
}
