import "server-only";
import { and, count, desc, eq, inArray, sql, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { capacities, rounds, schoolGrades } from "@/db/schema";
import { compareGrades } from "@/lib/domain/schools/grades";
import { roundsBeside } from "./conditions";

/**
 * A late application belongs to the year, and takes its schools and priorities from one published round: that with the most
 * schools in the grade, and of two alike the newer. A list that is known already picks a round that has its schools.
 */
export async function roundForLate(yearId: number, grade: string, listed: string[] = []): Promise<number | undefined> {
  const [round] = await db()
    .select({ id: rounds.id })
    .from(rounds)
    .innerJoin(schoolGrades, eq(schoolGrades.roundId, rounds.id))
    .where(and(eq(rounds.yearId, yearId), eq(rounds.state, "published"), eq(schoolGrades.grade, grade)))
    .groupBy(rounds.id)
    .orderBy(
      desc(sql`count(*) filter (where ${inArray(schoolGrades.schoolId, listed)})`),
      desc(count()),
      desc(rounds.id),
    )
    .limit(1);
  return round?.id;
}

/** The grades that a late application can be made in. */
export async function lateGrades(yearId: number): Promise<string[]> {
  const rows = await db()
    .selectDistinct({ grade: capacities.grade })
    .from(capacities)
    .where(eq(capacities.yearId, yearId));
  return rows.map(({ grade }) => grade).sort(compareGrades);
}

/** Her late application in this round's year, if she has one that is not withdrawn. */
export const liveLateBeside = (roundId: number): SQL =>
  sql`applications.late and applications.withdrawn_at is null and applications.round_id in (${roundsBeside(roundId)})`;
