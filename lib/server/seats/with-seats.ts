import "server-only";
import { and, desc, eq, isNull, sql } from "drizzle-orm";
import { applications } from "@/db/schema";
import type { Actor } from "../access/actor";
import { findChild, selectApplications, type Application } from "../applications/application";
import { actingAs, reachChild, type OnBehalf } from "../applications/with-child";
import type { Round } from "../rounds/round";
import { withPublishedRound } from "../rounds/share-round";
import { SeatBook } from "./seat-book";

const inBookHolding =
  (year: "shared" | "exclusive") =>
  <Value>(actor: Actor, roundId: number, work: (book: SeatBook, round: Round) => Promise<Value>): Promise<Value> =>
    withPublishedRound(
      roundId,
      (tx, round) => SeatBook.change(tx, actor, round.yearId, (book) => work(book, round)),
      year,
    );

/** Runs one request's work in the book of a published round's year. */
export const withBook = inBookHolding("shared");

/** The same, for work that may move seats at every school. */
export const withWholeBook = inBookHolding("exclusive");

export async function withSeatsOf<Value>(
  who: OnBehalf,
  work: (book: SeatBook, child: Application) => Promise<Value>,
): Promise<Value> {
  const { id, roundId } = (await reachChild(who)).child;
  // Read again under the lock, as she may have been withdrawn or merged a moment ago.
  return withBook(actingAs(who), roundId, async (book) => work(book, await findChild(id, book.tx)));
}

/** A child's applications whose rounds have published in this year, newest first. */
export function publishedApplications({ tx, year }: SeatBook, childId: string): Promise<Application[]> {
  const published = sql`round_id in (select id from rounds where year_id = ${year.id} and state = 'published')`;
  return selectApplications(tx)
    .where(and(eq(applications.childId, childId), isNull(applications.withdrawnAt), published))
    .orderBy(desc(applications.sequence));
}
