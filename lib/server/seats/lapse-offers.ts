import "server-only";
import { and, eq, lte, or, sql } from "drizzle-orm";
import { amongIds } from "@/db/bulk";
import { db } from "@/db/client";
import { applications, rounds, seats } from "@/db/schema";
import { SCHEDULE } from "../access/actor";
import { noticeEach } from "../notices/enqueue-notices";
import { holdUntoldOffers, needsHolding } from "./untold-offers";
import { withWholeBook } from "./with-seats";

const overdue = and(eq(seats.status, "offered"), lte(seats.lapsesAt, sql`now()`));

/** Ends the offers whose time is up, and whose families were told. Their children keep the seats that they had. */
export async function lapseOffers(): Promise<void> {
  const due = await db()
    .selectDistinct({ roundId: seats.roundId })
    .from(seats)
    .innerJoin(rounds, eq(rounds.id, seats.roundId))
    .where(and(or(overdue, needsHolding()), eq(rounds.state, "published")));
  for (const { roundId } of due) {
    await withWholeBook(SCHEDULE, roundId, async (book) => {
      await holdUntoldOffers(book);
      const offers = await book.tx
        .select()
        .from(seats)
        .where(and(book.at(seats), overdue));
      await book.end(offers, "lapsed");
      await noticeEach(
        book.tx,
        { kind: "offerLapsed" },
        amongIds(
          applications.id,
          offers.map(({ applicationId }) => applicationId),
        ),
      );
    });
  }
}
