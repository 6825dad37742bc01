import "server-only";
import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, draws, placements, publications, runs, whatIfs } from "@/db/schema";
import { prepareWhatIf, type WhatIf } from "@/lib/domain/results/what-if";
import type { PayloadOf } from "../platform/jobs";
import { firstRunWith } from "./current-run";
import { whatIfJob } from "./published-result";
import { readSnapshotBody } from "../lottery/snapshot-body";

const MARKETS_KEPT = 16;
const loadedMarkets = new Map<string, WhatIf>();

async function loadMarket(snapshotId: number, grade: string, seed: string): Promise<WhatIf> {
  const key = `${snapshotId}:${grade}`;
  let market = loadedMarkets.get(key);
  if (!market) {
    market = prepareWhatIf(await readSnapshotBody(db(), snapshotId), grade, seed);
    if (loadedMarkets.size >= MARKETS_KEPT) loadedMarkets.clear();
    loadedMarkets.set(key, market);
  }
  return market;
}

/** Runs the published match again with one list changed. As a job, so that no page waits behind it. */
export async function answerWhatIf({ id }: PayloadOf<typeof whatIfJob>): Promise<void> {
  const [asked] = await db()
    .select({
      ranking: whatIfs.ranking,
      studentId: applications.studentId,
      grade: applications.grade,
      applicationId: applications.id,
      lost: applications.lost,
      runId: runs.id,
      snapshotId: runs.snapshotId,
      seed: draws.seed,
    })
    .from(whatIfs)
    .innerJoin(applications, eq(applications.id, whatIfs.applicationId))
    .innerJoin(publications, eq(publications.roundId, applications.roundId))
    .innerJoin(runs, eq(runs.id, publications.runId))
    .innerJoin(draws, eq(draws.roundId, applications.roundId))
    .where(eq(whatIfs.id, id));
  if (!asked) return;
  const foundLater =
    asked.lost &&
    !(await db().$count(
      placements,
      and(eq(placements.runId, asked.runId), eq(placements.applicationId, asked.applicationId)),
    ));
  const { snapshotId } = (foundLater && (await firstRunWith(asked.applicationId, asked.runId))) || asked;
  const whatIf = await loadMarket(snapshotId, asked.grade, asked.seed);
  await db()
    .update(whatIfs)
    .set({ answered: true, schoolId: whatIf(asked.studentId, asked.ranking) })
    .where(eq(whatIfs.id, id));
}
