import "server-only";
import { and, eq } from "drizzle-orm";
import { db, one } from "@/db/client";
import { chanceChecks, chanceModels, pastDemands } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { packReach } from "@/lib/domain/applications/list-chance";
import type { SchoolChoice } from "@/lib/domain/applications/school-choice";
import { reachOf } from "@/lib/domain/chances/child-reach";
import type { EstimateBand } from "@/lib/domain/chances/compare-estimates";
import type { GradeModel } from "@/lib/domain/chances/simulate";
import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import { compareGrades } from "@/lib/domain/schools/grades";
import { type Actor, authorize } from "@/lib/server/access/actor";
import type { ChildView } from "@/lib/server/applications/child-view";
import { loadApplicants } from "@/lib/server/applications/load-applicants";
import type { OwnChild } from "@/lib/server/applications/own-child";
import type { Round } from "@/lib/server/rounds/round";
import { loadStreets } from "@/lib/server/schools/round-streets";
import { earlierRound } from "./estimate-chances";

const MODELS_KEPT = 32;
const remembered = new Map<string, GradeModel>();

async function modelOf(roundId: number, grade: string): Promise<GradeModel | undefined> {
  const wanted = and(eq(chanceModels.roundId, roundId), eq(chanceModels.grade, grade));
  const [newest] = await db().select({ version: chanceModels.version }).from(chanceModels).where(wanted);
  if (!newest || remembered.has(newest.version)) return newest && remembered.get(newest.version);
  const [row] = await db().select().from(chanceModels).where(wanted);
  if (remembered.size >= MODELS_KEPT) remembered.clear();
  if (row) remembered.set(row.version, row.model);
  return row?.model;
}

/** A child's choices, each with how far she reached there in the simulated lotteries, if there are any. */
export async function withReach(
  { child, round, apart }: OwnChild,
  { schools, choices }: ChildView,
): Promise<SchoolChoice[]> {
  // A late application is in no lottery, and a chance would hint at where she lives.
  const model = child.late || apart ? undefined : await modelOf(round.id, child.grade);
  if (!model) return choices;
  const applicant = { ...one(await loadApplicants(db(), round, child.id)), ranking: [] };
  const { markets } = buildSnapshot(schools, [applicant], round.policy, { streets: await loadStreets(db(), round) });
  const reach = reachOf(
    model,
    round.policy.mechanism,
    markets.find(({ grade }) => grade === child.grade)!.students[0]!,
  );
  return choices.map((choice) => ({
    ...choice,
    reach: reach.has(choice.id) ? packReach(reach.get(choice.id)!) : undefined,
  }));
}

/** Public, and empty until the round is published and compared. */
export async function estimateBands(roundId: number): Promise<EstimateBand[]> {
  return (await db().select().from(chanceChecks).where(eq(chanceChecks.roundId, roundId)))[0]?.bands ?? [];
}

export interface ChanceStatus {
  hasFile: boolean;
  earlier: string | null;
  grades: { grade: string; children: number; createdAt: Date }[];
}

export async function chanceStatus(actor: Actor, round: Round): Promise<ChanceStatus> {
  authorize(actor, "read", onRound(round.id));
  const { grade, children, createdAt } = chanceModels;
  const grades = await db()
    .select({ grade, children, createdAt })
    .from(chanceModels)
    .where(eq(chanceModels.roundId, round.id));
  return {
    hasFile: (await db().$count(pastDemands, eq(pastDemands.roundId, round.id))) > 0,
    earlier: (await earlierRound(db(), round))?.name ?? null,
    grades: grades.sort((a, b) => compareGrades(a.grade, b.grade)),
  };
}
