import type { ReactNode } from "react";
import { childName } from "@/components/casework/casework-words";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { countDuplicates } from "@/lib/server/casework/queue-counts";
import { listUntoldOffers } from "@/lib/server/seats/untold-offers";
import type { RoundPage } from "../round-page";

/** What holds up a seat until someone in the office acts. */
export async function SeatChores({ visitor, round, href }: RoundPage): Promise<ReactNode> {
  const [untold, duplicates] = await Promise.all([
    listUntoldOffers(visitor, round.id),
    countDuplicates(visitor, round.id),
  ]);
  return (
    <>
      {untold.length > 0 && (
        <Callout tone="warn" title={`Offers to families without email: ${count(untold.length)}`}>
          <p>Phone or write to each. An offer holds its seat, and does not lapse, until you say that they were told.</p>
          <ul className="flex flex-wrap gap-x-5">
            {untold.map((child) => (
              <li key={child.id}>
                <Link href={`${href}/seats/${child.id}`} className="link inline-block py-1">
                  <bdi>{childName(child)}</bdi>
                </Link>
              </li>
            ))}
          </ul>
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
