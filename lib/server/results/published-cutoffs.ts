import "server-only";
import { and, count, eq, gte, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { placements, publications, schoolOutcomes, tickets } from "@/db/schema";
import type { SeatKind } from "@/lib/domain/results/outcome-types";
import { FEWEST_CHILDREN, publicCutoffs, type CutoffLine, type TradeCount } from "@/lib/domain/results/public-cutoffs";
import type { PublishableMechanism } from "@/lib/domain/rounds/policy";
import type { Round } from "../rounds/round";

/** A run never changes, and anyone may ask for its cutoffs, so each grade's are worked out once. */
const remembered = new Map<string, CutoffLine[]>();

async function largeTrades(runId: number, grade: string): Promise<TradeCount> {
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

async function readCutoffs(runId: number, grade: string, mechanism: PublishableMechanism): Promise<CutoffLine[]> {
  const rows = await db()
    .select({ outcome: schoolOutcomes.outcome })
    .from(schoolOutcomes)
    .where(and(eq(schoolOutcomes.runId, runId), eq(schoolOutcomes.grade, grade)));
  const tradeCount = await largeTrades(runId, grade);
  return rows.flatMap(({ outcome }) => publicCutoffs(outcome, mechanism, tradeCount));
}

/** What anyone may read of one grade's cutoffs, or null until the round is published. */
export async function publishedCutoffs(round: Round, grade: string): Promise<CutoffLine[] | null> {
  const [publication] = await db().select().from(publications).where(eq(publications.roundId, round.id));
  if (!publication) return null;
  // With the time, since a restored database can give another run the same id.
  const key = `${publication.runId} ${publication.createdAt.getTime()} ${grade}`;
  const lines = remembered.get(key) ?? (await readCutoffs(publication.runId, grade, round.policy.mechanism));
  if (lines.length > 0) remembered.set(key, lines);
  return lines;
}
