import "server-only";
import { randomUUID } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { rehearsals } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { locationsOf, type Locations } from "@/lib/domain/results/compare";
import { rehearse } from "@/lib/domain/steps/rehearsal";
import { authorize, type Actor } from "../access/actor";
import { getRound } from "../rounds/round";
import { readRoundInputs } from "../seats/shares";
import type { Report } from "./make-move";

/** In a large district the totals hardly move from one lottery to the next, and each takes longer. */
const lotteriesFor = (children: number): number => (children > 20_000 ? 3 : 10);

/** One consistent reading, which holds up no family's save. */
function readInputs(roundId: number): Promise<{ snapshot: Snapshot; locations: Locations; lotteries: number }> {
  return db().transaction(
    async (tx) => {
      const { snapshot, schools, applicants } = await readRoundInputs(tx, await getRound(roundId, tx));
      return { snapshot, locations: locationsOf(schools, applicants), lotteries: lotteriesFor(applicants.length) };
    },
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
}

export async function rehearseRound(roundId: number, report: Report): Promise<void> {
  await report("Reading the applications", 5);
  const { snapshot, ...options } = await readInputs(roundId);
  // The seed has nothing to do with the round's secret, and is not kept.
  const totals = await rehearse(snapshot, { ...options, seed: randomUUID(), report });
  await db()
    .insert(rehearsals)
    .values({ roundId, totals })
    .onConflictDoUpdate({ target: rehearsals.roundId, set: { totals, createdAt: sql`now()` } });
}

export async function latestRehearsal(
  actor: Actor,
  roundId: number,
): Promise<typeof rehearsals.$inferSelect | undefined> {
  authorize(actor, "oversee", onRound(roundId));
  const [rehearsal] = await db().select().from(rehearsals).where(eq(rehearsals.roundId, roundId));
  return rehearsal;
}
