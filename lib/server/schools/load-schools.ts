import "server-only";
import { and, eq, sql, type SQL } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { schoolGrades, schools } from "@/db/schema";
import { compareGrades } from "@/lib/domain/schools/grades";
import type { GradeSeats, Point, School } from "@/lib/domain/schools/school";
import { prepared } from "@/db/prepared";

export function pointOf({ latitude, longitude }: { latitude: number | null; longitude: number | null }): Point | null {
  return latitude === null || longitude === null ? null : { latitude, longitude };
}

const inRound = eq(schools.roundId, sql.placeholder("roundId"));
const hasGivenId = sql`${schools.id} = any(${sql.placeholder("ids")})`;

const selectSchools = (from: Queryable, which?: SQL) =>
  from
    .select({ school: schools, seats: schoolGrades })
    .from(schools)
    .leftJoin(schoolGrades, and(eq(schoolGrades.roundId, schools.roundId), eq(schoolGrades.schoolId, schools.id)))
    .where(and(inRound, which))
    .orderBy(schools.name, schools.id);
const allSchools = prepared((from) => selectSchools(from));
const givenSchools = prepared((from) => selectSchools(from, hasGivenId));

/** A round's schools by name: all of them, or those with the ids given. */
export async function loadSchools(from: Queryable, roundId: number, ids?: string[]): Promise<School[]> {
  const rows = await (ids ? givenSchools : allSchools)(from).execute({ roundId, ids });

  const byId = new Map<string, School>();
  for (const { school, seats } of rows) {
    const { id, name, campusId, address, description, website, walkZone, attendanceArea } = school;
    const grades: GradeSeats[] = byId.get(id)?.grades ?? [];
    if (seats)
      grades.push({
        grade: seats.grade,
        seats: seats.seats,
        previousApplicants: seats.previousApplicants,
        quotas: seats.quotas,
        ...(seats.requiredFacts && { requiredFacts: seats.requiredFacts }),
      });
    grades.sort((a, b) => compareGrades(a.grade, b.grade));
    byId.set(id, {
      id,
      name,
      campusId,
      address,
      location: pointOf(school),
      ...(school.scored && { scored: true }),
      description,
      website,
      walkZone,
      attendanceArea,
      grades,
    });
  }
  return [...byId.values()];
}

const selectNames = (from: Queryable, which?: SQL) =>
  from
    .select({ id: schools.id, name: schools.name })
    .from(schoolGrades)
    .innerJoin(schools, and(eq(schools.roundId, schoolGrades.roundId), eq(schools.id, schoolGrades.schoolId)))
    .where(and(inRound, eq(schoolGrades.grade, sql.placeholder("grade")), which));
const allNames = prepared((from) => selectNames(from));
const givenNames = prepared((from) => selectNames(from, hasGivenId));

/** The names, by id, of the schools that serve a grade: all of them, or those with the ids given. */
export async function schoolsOfGrade(
  from: Queryable,
  roundId: number,
  grade: string,
  ids?: string[],
): Promise<Map<string, string>> {
  const rows = await (ids ? givenNames : allNames)(from).execute({ roundId, grade, ids });
  return new Map(rows.map(({ id, name }) => [id, name]));
}

export async function gradesOfRound(roundId: number): Promise<string[]> {
  const rows = await db()
    .selectDistinct({ grade: schoolGrades.grade })
    .from(schoolGrades)
    .where(eq(schoolGrades.roundId, roundId));
  return rows.map(({ grade }) => grade).sort(compareGrades);
}
