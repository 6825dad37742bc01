import "server-only";
import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { applications, placements, tickets } from "@/db/schema";
import type { Placement } from "@/lib/domain/results/outcome-types";
import { readMany } from "@/db/read-many";

/** In order of arrival. */
export function loadPlacements(from: Queryable, runId: number): Promise<Placement[]> {
  const { schoolId, choice, tier, reserve, via } = placements;
  const { grade, position, ticket } = tickets;
  const query = from
    .select({ studentId: applications.studentId, grade, schoolId, choice, tier, position, ticket, reserve, via })
    .from(placements)
    .innerJoin(applications, eq(applications.id, placements.applicationId))
    .innerJoin(tickets, eq(tickets.applicationId, placements.applicationId))
    .where(eq(placements.runId, runId))
    .orderBy(applications.sequence);
  return readMany(from, query);
}
