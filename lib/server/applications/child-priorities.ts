import "server-only";
import { and, desc, eq } from "drizzle-orm";
import { db, one } from "@/db/client";
import { snapshotPriorities, snapshots } from "@/db/schema";
import { type Priorities, priorityFinder } from "@/lib/domain/applications/priorities";
import type { School } from "@/lib/domain/schools/school";
import { loadStreets } from "@/lib/server/schools/round-streets";
import type { Round } from "../rounds/round";
import { loadApplicants } from "./load-applicants";
import { unpackPriorities } from "@/lib/domain/applications/packed-priorities";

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
  if (frozen) return unpackPriorities(frozen.priorities);
  const prioritiesOf = priorityFinder(schools, round.policy, await loadStreets(db(), round));
  return prioritiesOf(one(await loadApplicants(db(), round, applicationId)));
}
