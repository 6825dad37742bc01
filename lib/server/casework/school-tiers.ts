import "server-only";
import { and, eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, snapshotPriorities } from "@/db/schema";
import { onSchool } from "@/lib/domain/access/access-rules";
import { priorityAt, priorityFinder, type SchoolPriority } from "@/lib/domain/applications/priorities";
import { hasReached } from "@/lib/domain/rounds/round-states";
import type { School } from "@/lib/domain/schools/school";
import { loadStreets } from "@/lib/server/schools/round-streets";
import { type Actor, authorize } from "../access/actor";
import { type Application, selectApplications } from "../applications/application";
import { listThatCounts, liveIn, PAGE_SIZE } from "../applications/conditions";
import { loadApplicants } from "../applications/load-applicants";
import { recordAudit } from "../platform/audit";
import type { Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { unpackPriorities } from "@/lib/domain/applications/packed-priorities";

export interface SchoolTiers {
  counts: [tier: number, children: number][];
  total: number;
  children: { child: Application; priority: SchoolPriority }[];
}

async function prioritiesAt(
  round: Round,
  school: School,
  grade: string,
): Promise<{ id: string; priority: SchoolPriority }[]> {
  const listing = and(eq(applications.grade, grade), sql`${school.id} = any(${listThatCounts(round)})`);
  if (hasReached(round.state, "frozen")) {
    const latest = sql`(select max(id) from snapshots where round_id = ${round.id})`;
    const rows = await db()
      .select({ id: applications.id, priorities: snapshotPriorities.priorities })
      .from(applications)
      .innerJoin(
        snapshotPriorities,
        and(eq(snapshotPriorities.applicationId, applications.id), eq(snapshotPriorities.snapshotId, latest)),
      )
      .where(and(liveIn(round.id), listing))
      .orderBy(applications.sequence);
    return rows.map(({ id, priorities }) => ({ id, priority: priorityAt(unpackPriorities(priorities), school.id) }));
  }
  // Only this school and the other programs of its campus bear on a tier here.
  const others = school.campusId === null ? [school] : await loadSchools(db(), round.id);
  const prioritiesOf = priorityFinder(
    others.filter(({ campusId }) => campusId === school.campusId),
    round.policy,
    await loadStreets(db(), round),
  );
  const applicants = await loadApplicants(db(), round, listing);
  return applicants.map((applicant) => ({
    id: applicant.applicationId,
    priority: priorityAt(prioritiesOf(applicant), school.id),
  }));
}

/** The children whose list names the school, best tier first: as stored at the freeze, and before that as they stand. */
export async function schoolTiers(
  actor: Actor,
  round: Round,
  school: School,
  { grade, page }: { grade: string; page: number },
): Promise<SchoolTiers> {
  authorize(actor, "read", onSchool(school.id));
  const all = (await prioritiesAt(round, school, grade)).sort((a, b) => a.priority.tier - b.priority.tier);
  const counts = new Map<number, number>();
  for (const { priority } of all) counts.set(priority.tier, (counts.get(priority.tier) ?? 0) + 1);
  const shown = all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  const rows = await selectApplications().where(
    inArray(
      applications.id,
      shown.map(({ id }) => id),
    ),
  );
  if (shown.length > 0)
    await recordAudit(db(), actor, {
      action: "school_tiers.viewed",
      roundId: round.id,
      details: { schoolId: school.id, grade },
    });
  const children = shown.map(({ id, priority }) => ({ child: rows.find((row) => row.id === id)!, priority }));
  return { counts: [...counts], total: all.length, children };
}
