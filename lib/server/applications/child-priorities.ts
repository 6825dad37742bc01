import "server-only";
import { and, desc, eq } from "drizzle-orm";
import { db, one } from "@/db/client";
import { snapshotPriorities, snapshots } from "@/db/schema";
import { type Priorities, priorityFinder } from "@/lib/domain/applications/priorities";
import type { School } from "@/lib/domain/schools/school";
import { loadStreets } from "@/lib/server/schools/round-streets";
import type { Round } from "../rounds/round";
import { loadApplicants } from "./load-applicants";

/** As stored at the freeze, and before that as they stand now. The caller has checked access to the child. */
export async function childPriorities(round: Round, applicationId: string, schools: School[]): Promise<Priorities> {
  const [frozen] = await db()
    .select({ priorities: snapshotPriorities.priorities })
    .from(snapshots)
    .innerJoin(
      snapshotPriorities,
      and(eq(snapshotPriorities.snapshotId, snapshots.id), eq(snapshotPriorities.applicationId, applicationId)),
    )
    .where(eq(snapshots.roundId, round.id))
    .orderBy(desc(snapshots.id))
    .limit(1);
  return (
    frozen?.priorities ??
    priorityFinder(
      schools,
      round.policy,
      await loadStreets(db(), round),
    )(one(await loadApplicants(db(), round, applicationId)))
  );
}
