import "server-only";
import { eq } from "drizzle-orm";
import { one, type Transaction } from "@/db/client";
import { insertEach, insertMany } from "@/db/bulk";
import { draws, placements, runs, schoolOutcomes } from "@/db/schema";
import { runRound } from "@/lib/domain/results/run-round";
import type { Actor } from "../access/actor";
import { applicationIdFinder, loadSnapshot } from "../lottery/stored-snapshot";
import { makeMove, type Report } from "./make-move";

/** Matches the newest snapshot on the round's lottery. `runRound` throws unless the verifier passes the result. */
export async function storeRun(tx: Transaction, roundId: number, report?: Report): Promise<number> {
  await report?.("Reading the snapshot", 5);
  const { id: snapshotId, snapshot } = await loadSnapshot(tx, roundId);
  const { seed } = one(await tx.select().from(draws).where(eq(draws.roundId, roundId)));
  await report?.("Matching and verifying", 20);
  const outcome = runRound(snapshot, seed);

  await report?.("Storing the placements", 65);
  const { mechanism } = snapshot.policy;
  const { id: runId } = one(
    await tx.insert(runs).values({ roundId, snapshotId, mechanism }).returning({ id: runs.id }),
  );
  const applicationIdOf = await applicationIdFinder(tx, roundId);
  await insertEach(tx, placements, outcome.placements, ({ studentId, schoolId, choice, tier, reserve, via }) => ({
    runId,
    applicationId: applicationIdOf(studentId),
    schoolId,
    choice,
    tier,
    reserve,
    via,
  }));
  await insertMany(
    tx,
    schoolOutcomes,
    outcome.schools.map((school) => ({ runId, grade: school.grade, schoolId: school.schoolId, outcome: school })),
  );
  return runId;
}

export function matchRound(actor: Actor, roundId: number, report?: Report): Promise<boolean> {
  return makeMove(actor, roundId, "match", async (tx) => ({
    action: "round.matched",
    details: { runId: await storeRun(tx, roundId, report) },
  }));
}
