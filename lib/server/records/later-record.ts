import "server-only";
import { and, count, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { repairs, seats, snapshots } from "@/db/schema";
import { publicSeatSources, type SeatSources } from "@/lib/domain/records/seat-sources";
import type { Correction } from "@/lib/domain/repairs/repair";
import { hasReached } from "@/lib/domain/rounds/round-states";
import type { Place } from "@/lib/domain/seats/seats";
import type { Round } from "@/lib/server/rounds/round";
import { inBook } from "@/lib/server/seats/vacancies";

/** What anyone may read of a round after its draw. It leaves out staff's reasons, which can name a child. */
export interface LaterRecord {
  repairs: { at: Date; hash: string; kinds: Correction["kind"][]; afterPublishing: boolean }[];
  /** Schools and grades whose seats are no longer those that the year began with. */
  resized: (Place & { from: number; to: number })[];
  /** Null until publishing. */
  sources: SeatSources | null;
}

async function postedRepairs(roundId: number): Promise<LaterRecord["repairs"]> {
  const afterPublishing = sql<boolean>`exists (select from publications p join runs r on r.id = p.run_id
    where p.round_id = ${roundId} and r.snapshot_id < snapshots.id)`;
  const [, ...posted] = await db()
    .select({ at: snapshots.createdAt, hash: snapshots.hash, afterPublishing })
    .from(snapshots)
    .where(eq(snapshots.roundId, roundId))
    .orderBy(snapshots.id);
  if (posted.length === 0) return [];
  const applied = await db()
    .select({ corrections: repairs.corrections })
    .from(repairs)
    .where(and(eq(repairs.roundId, roundId), eq(repairs.status, "applied")))
    .orderBy(repairs.id);
  return posted.map((each, index) => ({
    ...each,
    kinds: [...new Set(applied[index]?.corrections.map(({ kind }) => kind))],
  }));
}

async function resizedIn({ id, yearId }: Round): Promise<LaterRecord["resized"]> {
  return [
    ...(await db().execute<{ grade: string; schoolId: string; from: number; to: number }>(sql`
    select c.grade, c.school_id as "schoolId", opened.seats as "from", c.seats as "to"
    from capacities c join shares opened using (year_id, grade, school_id)
    where c.year_id = ${yearId} and opened.origin is null and not opened.set_aside and opened.seats <> c.seats
      and opened.round_id in (select round_id from publications)
      and (c.grade, c.school_id) in (select grade, school_id from school_grades where round_id = ${id})
    order by 2, 1`)),
  ];
}

export async function laterRecord(round: Round, schoolIds: string[]): Promise<LaterRecord> {
  const posted = await postedRepairs(round.id);
  if (!hasReached(round.state, "published")) return { repairs: posted, resized: [], sources: null };
  const held = await db()
    .select({ schoolId: seats.schoolId, source: seats.source, seats: count() })
    .from(seats)
    .where(and(inBook(seats, round.yearId), eq(seats.roundId, round.id), eq(seats.status, "held")))
    .groupBy(seats.schoolId, seats.source);
  const listed = new Set(schoolIds);
  return {
    repairs: posted,
    resized: await resizedIn(round),
    sources: publicSeatSources(
      schoolIds,
      held.filter(({ schoolId }) => listed.has(schoolId)),
    ),
  };
}
