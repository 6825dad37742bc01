import "server-only";
import { and, eq, lte, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { rounds, seats } from "@/db/schema";
import { SCHEDULE } from "../access/actor";
import { withPublishedRound } from "../rounds/share-round";
import { SeatBook } from "./seat-book";

const overdue = and(eq(seats.status, "offered"), lte(seats.lapsesAt, sql`now()`));

/** Ends the offers whose time is up. Their children keep the seats that they had. */
export async function lapseOffers(): Promise<void> {
  const markets = await db()
    .selectDistinct({ roundId: seats.roundId, grade: seats.grade })
    .from(seats)
    .innerJoin(rounds, eq(rounds.id, seats.roundId))
    .where(and(overdue, eq(rounds.state, "published")));
  for (const { roundId, grade } of markets) {
    await withPublishedRound(roundId, (tx, round) =>
      SeatBook.change(tx, SCHEDULE, round, grade, async (book) => {
        for (const offer of await tx
          .select()
          .from(seats)
          .where(and(book.at(seats), overdue)))
          await book.end(offer, "lapsed");
      }),
    );
  }
}
