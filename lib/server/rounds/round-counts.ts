import "server-only";
import { and, count, countDistinct, eq, isNull, sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { applications, schoolGrades } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import { hasPassed } from "../platform/clock";
import type { Round } from "./round";

export interface RoundCounts {
  schools: number;
  seats: number;
  applicants: number;
  submitted: number;
  /** Still a draft, though its opening time has passed. */
  missedOpening: boolean;
}

export async function roundCounts(actor: Actor, round: Round): Promise<RoundCounts> {
  authorize(actor, "read", onRound(round.id));
  const [offered, applied] = await Promise.all([
    db()
      .select({ schools: countDistinct(schoolGrades.schoolId), seats: sql<number>`coalesce(sum(seats), 0)::int` })
      .from(schoolGrades)
      .where(eq(schoolGrades.roundId, round.id)),
    db()
      .select({ applicants: count(), submitted: count(applications.submittedAt) })
      .from(applications)
      .where(and(eq(applications.roundId, round.id), isNull(applications.withdrawnAt))),
  ]);
  const missedOpening = round.state === "draft" && round.opensAt !== null && (await hasPassed(db(), round.opensAt));
  return { ...one(offered), ...one(applied), missedOpening };
}
