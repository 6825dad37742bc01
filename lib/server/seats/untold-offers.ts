import "server-only";
import { and, not, sql, type SQL } from "drizzle-orm";
import { SeatBook } from "./seat-book";
import { canBeTold } from "./vacancies";

// Conditions on `seats`. An offer's notices are those queued for its child with it or since.
const hasNotice = (which: SQL): SQL => sql`exists (
  select from applications hers join notices on notices.application_id = hers.id
  where hers.child_id = seats.child_id and kind in ('offer', 'offerLapsing') and notices.created_at >= seats.created_at and ${which})`;

/** Its clock runs, though neither a notice nor the office has reached its family. */
export const isUntold =
  (): SQL => sql`(seats.status = 'offered' and seats.lapses_at is not null and seats.told_at is null
  and not ${hasNotice(sql`sent_at is not null`)} and (${hasNotice(sql`true`)} or not ${canBeTold()}))`;

const isOnItsWay = sql`(seats.created_at > now() - interval '1 day' and ${hasNotice(sql`failed_at is null`)})`;

/** Due for a change: one whose notice is simply next in line keeps its time. */
export const needsHolding = (): SQL =>
  sql`(${isUntold()} and (seats.created_at < now() - interval '5 minutes' or seats.lapses_at <= now() or not ${isOnItsWay}))`;

/**
 * While an offer's notice waits to go, its time to answer does not run. Once every notice has failed, or after a day,
 * the clock stops and the offer goes to the staff's list.
 */
export async function holdUntoldOffers(book: SeatBook): Promise<void> {
  const held = [
    ...(await book.holdClocks(and(needsHolding(), not(isOnItsWay)), true)),
    ...(await book.holdClocks(needsHolding(), false)),
  ];
  const dates = held.map(({ applicationId, createdAt, lapsesAt }) => ({
    applicationId,
    createdAt,
    answerBy: lapsesAt,
  }));
  // One that is being sent just now is passed over. It gives an earlier date than the true one, which harms nobody.
  await book.tx.execute(sql`
    with due as (
      select notices.id, "answerBy" from notices
        join jsonb_to_recordset(${JSON.stringify(dates)}::jsonb) as held("applicationId" uuid, "createdAt" timestamptz, "answerBy" text)
        on application_id = "applicationId" and date_trunc('milliseconds', created_at) = "createdAt"
      where kind = 'offer' and sent_at is null for update of notices skip locked)
    update notices set details = jsonb_strip_nulls(details || jsonb_build_object('answerBy', "answerBy"))
    from due where notices.id = due.id`);
}
