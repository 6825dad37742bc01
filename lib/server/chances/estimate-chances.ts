import "server-only";
import { setImmediate as nextTurn } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { chanceChecks, chanceModels, pastDemands } from "@/db/schema";
import { compareEstimates } from "@/lib/domain/chances/compare-estimates";
import { type PastDemand, simulateRound } from "@/lib/domain/chances/simulate";
import { walksByStreets } from "@/lib/domain/rounds/policy";
import { hasReached, isUnfrozen } from "@/lib/domain/rounds/round-states";
import { loadApplicants } from "@/lib/server/applications/load-applicants";
import { defineJob, type PayloadOf } from "@/lib/server/platform/jobs";
import { getRound, type Round } from "@/lib/server/rounds/round";
import { loadSchools } from "@/lib/server/schools/load-schools";
import { loadStreets } from "@/lib/server/schools/round-streets";
import { publishedRun } from "@/lib/server/seats/published-run";
import { freeSchools, originsOf } from "@/lib/server/seats/shares";
import { getYear } from "@/lib/server/years/year";

export const chancesJob = defineJob<{ roundId: number }>("estimateChances", { priority: 1, queue: "chances" });

/** After anything that changes a round's seats, policy or earlier applicants, and after publishing. */
export function reviewChances(tx: Transaction, roundId: number): Promise<void> {
  return chancesJob.enqueue(tx, { roundId }, { key: `chances ${roundId}` });
}

/** The round that this one was copied from in an earlier year, through any cancelled ones. A later round's demand is unlike a first's. */
export async function earlierRound(from: Queryable, round: Round): Promise<Round | null> {
  const copied = round.copiedFromId === null ? null : await getRound(round.copiedFromId, from);
  if (copied?.state === "cancelled") return earlierRound(from, copied);
  return copied && copied.yearId !== round.yearId && !(await getYear(copied.yearId, from)).erasedAt ? copied : null;
}

async function pastDemandOf(round: Round): Promise<PastDemand | null> {
  const [filed] = await db().select().from(pastDemands).where(eq(pastDemands.roundId, round.id));
  if (filed) return filed.demand;
  const earlier = await earlierRound(db(), round);
  return earlier && { applicants: await loadApplicants(db(), earlier), schools: await loadSchools(db(), earlier.id) };
}

async function simulate(round: Round): Promise<void> {
  const past = await pastDemandOf(round);
  const rows: (typeof chanceModels.$inferInsert)[] = [];
  const streets = await loadStreets(db(), round);
  if (past && (streets || !walksByStreets(round.policy)))
    for (const model of simulateRound(await loadSchools(db(), round.id), round.policy, past, {
      school: freeSchools(await originsOf(db(), round)),
      streets,
    })) {
      rows.push({
        roundId: round.id,
        grade: model.grade,
        model,
        children: past.applicants.filter(({ grade }) => grade === model.grade).length,
      });
      // Other jobs share this thread.
      await nextTurn();
    }
  await db().transaction(async (tx) => {
    await tx.delete(chanceModels).where(eq(chanceModels.roundId, round.id));
    for (const row of rows) await tx.insert(chanceModels).values(row);
  });
}

async function compare(roundId: number): Promise<void> {
  const models = (await db().select().from(chanceModels).where(eq(chanceModels.roundId, roundId))).map(
    ({ model }) => model,
  );
  if (models.length === 0) return;
  await db()
    .insert(chanceChecks)
    .values({ roundId, bands: compareEstimates(models, await publishedRun(db(), roundId)) })
    .onConflictDoNothing();
}

/** Estimates until the freeze. What families were shown then stays, and is compared with the result. */
export async function estimateChances({ roundId }: PayloadOf<typeof chancesJob>): Promise<void> {
  const round = await getRound(roundId);
  if (isUnfrozen(round.state)) await simulate(round);
  else if (hasReached(round.state, "published")) await compare(roundId);
}
