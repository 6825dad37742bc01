import "server-only";
import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { publications, schoolOutcomes } from "@/db/schema";
import { type CutoffLine, publicCutoffs } from "@/lib/domain/results/public-cutoffs";
import type { PublishableMechanism } from "@/lib/domain/rounds/policy";
import type { Round } from "../rounds/round";
import { readLargeTrades } from "./large-trades";

/** A run never changes, and anyone may ask for its cutoffs, so each grade's are worked out once. */
const remembered = new Map<string, CutoffLine[]>();

async function readCutoffs(runId: number, grade: string, mechanism: PublishableMechanism): Promise<CutoffLine[]> {
  const rows = await db()
    .select({ outcome: schoolOutcomes.outcome })
    .from(schoolOutcomes)
    .where(and(eq(schoolOutcomes.runId, runId), eq(schoolOutcomes.grade, grade)));
  const tradeCount = await readLargeTrades(runId, grade);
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
