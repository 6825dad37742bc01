import "server-only";
import { eq } from "drizzle-orm";
import { applications } from "@/db/schema";
import type { Application } from "../applications/application";
import { actingAs, reachChild, type OnBehalf } from "../applications/with-child";
import { found } from "../platform/errors";
import { withPublishedRound } from "../rounds/share-round";
import { SeatBook } from "./seat-book";

export async function withSeatsOf<Value>(
  who: OnBehalf,
  work: (book: SeatBook, child: Application) => Promise<Value>,
): Promise<Value> {
  const { id: applicationId, roundId, grade } = (await reachChild(who)).child;
  return withPublishedRound(roundId, (tx, round) =>
    SeatBook.change(tx, actingAs(who), round, grade, async (book) => {
      // Read again under the lock, as she may have been withdrawn a moment ago.
      const [child] = await tx.select().from(applications).where(eq(applications.id, applicationId));
      return work(book, found(child));
    }),
  );
}
