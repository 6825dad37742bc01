import "server-only";
import { eq } from "drizzle-orm";
import { applications } from "@/db/schema";
import { authorize, type Actor } from "../access/actor";
import { findChild, type Child } from "../applications/application";
import { getOwnChild } from "../applications/own-child";
import { found } from "../platform/errors";
import { withPublishedRound } from "../rounds/share-round";
import { SeatBook } from "./seat-book";

/** A family acts for itself, or staff record what it told them. */
export interface OnBehalf {
  actor: Actor;
  as: "guardian" | "staff";
  childId: string;
}

export async function withSeatsOf<Value>(
  { actor, as, childId }: OnBehalf,
  work: (book: SeatBook, child: Child) => Promise<Value>,
): Promise<Value> {
  if (as === "staff") authorize(actor, "casework");
  const { roundId, grade } = as === "staff" ? await findChild(childId) : (await getOwnChild(actor, childId)).child;
  const acting = as === "staff" ? actor : { ...actor, role: null };
  return withPublishedRound(roundId, (tx, round) =>
    SeatBook.change(tx, acting, round, grade, async (book) => {
      // Read again under the lock, as she may have been withdrawn a moment ago.
      const [child] = await tx.select().from(applications).where(eq(applications.id, childId));
      return work(book, found(child));
    }),
  );
}
