import "server-only";
import { and, count, eq, gte, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { placements, tickets } from "@/db/schema";
import type { SeatKind } from "@/lib/domain/results/outcome-types";
import { FEWEST_CHILDREN, type TradeCount } from "@/lib/domain/results/public-cutoffs";

export async function readLargeTrades(runId: number, grade: string): Promise<TradeCount> {
  const { schoolId, reserve, via } = placements;
  const rows = await db()
    .select({ schoolId, reserve, via, children: count() })
    .from(placements)
    .innerJoin(tickets, eq(tickets.applicationId, placements.applicationId))
    .where(and(eq(placements.runId, runId), eq(tickets.grade, grade), isNotNull(via)))
    .groupBy(schoolId, reserve, via)
    .having(gte(count(), FEWEST_CHILDREN));
  const key = (...kinds: SeatKind[]): string => JSON.stringify(kinds.map((kind) => [kind.schoolId, kind.reserve]));
  const counts = new Map(rows.map((row) => [key({ ...row, schoolId: row.schoolId! }, row.via!), row.children]));
  return (taken, given) => counts.get(key(taken, given)) ?? 0;
}

const remembered = new Map<string, TradeCount>();

/** A run never changes, so each grade is read once. The seed tells a run from one of a restored database with the same id. */
export async function largeTrades(runId: number, seed: string, grade: string): Promise<TradeCount> {
  const key = `${runId} ${seed} ${grade}`;
  if (!remembered.has(key)) remembered.set(key, await readLargeTrades(runId, grade));
  return remembered.get(key)!;
}
