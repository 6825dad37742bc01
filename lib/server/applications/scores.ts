import "server-only";
import { and, desc, eq, inArray, isNotNull, or, sql, type SQL } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { applications, children, schools, scores } from "@/db/schema";
import { onSchool } from "@/lib/domain/access/access-rules";
import { HIGHEST_SCORE } from "@/lib/domain/applications/eligibility";
import { isStorableScore, scoreForm, type ScoreValues } from "@/lib/domain/applications/score-forms";
import { compareText } from "@/lib/domain/platform/compare-text";
import { InputError } from "@/lib/domain/platform/input-error";
import { isOver, isUnfrozen } from "@/lib/domain/rounds/round-states";
import { gradesOf } from "@/lib/domain/schools/grades";
import { UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import type { SourceFile } from "@/lib/files/formats/source-file";
import { readTable } from "@/lib/files/formats/table";
import { readScores, type Score, SCORE_COLUMNS } from "@/lib/files/scores/scores";
import { type Actor, authorize } from "@/lib/server/access/actor";
import { recordAudit } from "@/lib/server/platform/audit";
import { found } from "@/lib/server/platform/errors";
import { getRound, type Round } from "@/lib/server/rounds/round";
import { shareRound } from "@/lib/server/rounds/share-round";
import { loadSchools } from "@/lib/server/schools/load-schools";
import { type Application, nameColumns, ofChild, reviewLateList } from "./application";
import { liveIn } from "./conditions";

// Whoever scores must not see how a family ranked, so nothing here reads a list's order.

/** Applications whose scores can still change. */
const takesScores = ({ id, state }: Round): SQL | undefined =>
  and(liveIn(id), isUnfrozen(state) ? undefined : eq(applications.late, true));

export async function writeScore(
  tx: Transaction,
  applicationId: string,
  schoolId: string,
  score: number | null,
): Promise<void> {
  if (score === null)
    await tx.delete(scores).where(and(eq(scores.applicationId, applicationId), eq(scores.schoolId, schoolId)));
  else
    await tx
      .insert(scores)
      .values({ applicationId, schoolId, score })
      .onConflictDoUpdate({ target: [scores.applicationId, scores.schoolId], set: { score } });
}

/** The rounds that score children at this school and are not over, newest first. */
export async function scoringRounds(actor: Actor, schoolId: string): Promise<Round[]> {
  authorize(actor, "seeSchool", onSchool(schoolId));
  const rows = await db()
    .select({ id: schools.roundId })
    .from(schools)
    .where(and(eq(schools.id, schoolId), eq(schools.scored, true)))
    .orderBy(desc(schools.roundId));
  const all = await Promise.all(rows.map(({ id }) => getRound(id)));
  return all.filter(({ state, isPublic }) => !isOver(state) && (isPublic || actor.role !== "school"));
}

export interface Entrant extends Pick<Application, "studentId" | "firstName" | "lastName" | "grade"> {
  score: number | null;
}

/** The children who list the school or have a score there, by name. */
export async function listEntrants(actor: Actor, schoolId: string, roundId: number): Promise<Entrant[]> {
  const round = found((await scoringRounds(actor, schoolId)).find(({ id }) => id === roundId));
  await recordAudit(db(), actor, { action: "scores.viewed", roundId, details: { schoolId } });
  return db()
    .select({ studentId: applications.studentId, ...nameColumns, grade: applications.grade, score: scores.score })
    .from(applications)
    .innerJoin(children, ofChild)
    .leftJoin(scores, and(eq(scores.applicationId, applications.id), eq(scores.schoolId, schoolId)))
    .where(
      and(
        takesScores(round),
        or(isNotNull(scores.score), sql`${schoolId} = any(coalesce(submitted_ranking, ranking))`),
      ),
    )
    .orderBy(children.lastName, children.firstName, applications.studentId);
}

/** Stores one school's scores, whole or not at all. A child need not have listed the school. */
async function storeScores(
  actor: Actor,
  schoolId: string,
  roundId: number,
  read: (known: Parameters<typeof readScores>[1]) => Score[],
): Promise<void> {
  found((await scoringRounds(actor, schoolId)).find(({ id }) => id === roundId));
  await shareRound(roundId, async (tx, round) => {
    const all = await loadSchools(tx, roundId);
    const open = await tx
      .select()
      .from(applications)
      .where(and(takesScores(round), inArray(applications.grade, gradesOf(all.filter(({ id }) => id === schoolId)))));
    const byId = new Map(open.map((each) => [each.studentId, each]));
    const given = read({
      schools: all,
      grades: new Map(open.map(({ studentId, grade }) => [studentId, grade])),
    }).filter((each) => each.schoolId === schoolId);
    const unknown = given.filter(({ studentId }) => !byId.has(studentId)).map(({ studentId }) => studentId);
    if (given.length === 0) throw new InputError(`The file has no row for school ${schoolId}.`);
    if (unknown.length > 0)
      throw new InputError(
        `No application that can still be scored here has the student ID ${unknown.slice(0, 10).join(", ")}. After the freeze, a wrong score needs a repair. Nothing was stored.`,
      );
    // In one order, so that two files at once cannot deadlock.
    for (const { studentId, score } of given.toSorted((a, b) => compareText(a.studentId, b.studentId))) {
      const { id: applicationId, late } = byId.get(studentId)!;
      await writeScore(tx, applicationId, schoolId, score);
      await recordAudit(tx, actor, { action: "score.entered", roundId, applicationId, details: { schoolId, score } });
      if (late) await reviewLateList(tx, applicationId);
    }
  });
}

export function enterScore(actor: Actor, schoolId: string, roundId: number, values: ScoreValues): Promise<void> {
  authorize(actor, "keepSchool", onSchool(schoolId));
  const given = { ...scoreForm.parse(values), schoolId };
  return storeScores(actor, schoolId, roundId, () => [given]);
}

/** Takes this school's rows of a scores file, so one file serves every school. */
export async function importScores(
  actor: Actor,
  schoolId: string,
  roundId: number,
  read: () => Promise<SourceFile | undefined>,
): Promise<void> {
  authorize(actor, "keepSchool", onSchool(schoolId));
  const file = await read();
  if (!file) throw new InputError("Choose a file of scores.");
  const table = await readTable(file, SCORE_COLUMNS, { limits: UPLOAD_LIMITS });
  const fault = (score: number): string | null =>
    isStorableScore(score) ? null : `A score is from 0 to ${HIGHEST_SCORE}, with at most three decimals.`;
  await storeScores(actor, schoolId, roundId, (known) => readScores(table, { ...known, fault }).scores);
}
