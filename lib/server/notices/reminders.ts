import "server-only";
import { and, eq, gt, lt, sql, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { applications, offerRules, rounds, seats } from "@/db/schema";
import { noticeEach, noticeGuardians } from "./enqueue-notices";

const within = (moment: PgColumn, span: SQL): SQL | undefined =>
  and(gt(moment, sql`now()`), lt(moment, sql`now() + ${span}`));
const TWO_DAYS = sql`interval '2 days'`;

/** Queues each reminder whose time has come, once for each date that it is about. */
export async function queueReminders(): Promise<void> {
  await db().transaction(async (tx) => {
    for (const { id, closesAt } of await tx
      .select()
      .from(rounds)
      .where(and(eq(rounds.state, "open"), within(rounds.closesAt, TWO_DAYS)))) {
      const deadline = closesAt.toISOString();
      const unsubmitted = and(
        eq(applications.roundId, id),
        sql`${applications.submittedRanking} is distinct from ${applications.ranking}`,
        // A family that is still filling it in needs no reminder yet.
        lt(applications.createdAt, sql`now() - interval '1 hour'`),
      );
      await noticeEach(tx, { kind: "unsubmitted", answerBy: deadline }, unsubmitted, `unsubmitted ${deadline}`);
    }

    const published = eq(rounds.state, "published");
    for (const { roundId, acceptBy } of await tx
      .select({ roundId: rounds.id, acceptBy: offerRules.acceptBy })
      .from(offerRules)
      .innerJoin(rounds, eq(rounds.id, offerRules.roundId))
      .where(and(published, within(offerRules.acceptBy, TWO_DAYS)))) {
      const answerBy = acceptBy!.toISOString();
      const silent = sql`applications.id in (select application_id from seats where round_id = ${roundId} and status = 'held' and accepted_at is null)`;
      await noticeEach(tx, { kind: "answerDue", answerBy }, silent, `answer ${answerBy}`);
    }

    const lastThird = sql`(${seats.lapsesAt} - ${seats.createdAt}) / 3`;
    const unreminded = sql`not exists (select from notices where application_id = ${seats.applicationId} and once = 'offer ' || ${seats.id})`;
    for (const { offer } of await tx
      .select({ offer: seats })
      .from(seats)
      .innerJoin(rounds, eq(rounds.id, seats.roundId))
      .where(and(published, eq(seats.status, "offered"), within(seats.lapsesAt, lastThird), unreminded))) {
      await noticeGuardians(
        tx,
        offer.applicationId,
        { kind: "offerLapsing", answerBy: offer.lapsesAt!.toISOString() },
        `offer ${offer.id}`,
      );
    }
  });
}
