import "server-only";
import { and, count, eq, sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { applications, placements, runs, schoolOutcomes, snapshotEntries } from "@/db/schema";
import { onChild, onRound } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { CHOICE_BANDS, choiceBand } from "@/lib/domain/results/choices-received";
import type { SchoolOutcome } from "@/lib/domain/results/outcome-types";
import { hasGuarantee, tierLadder, type Policy } from "@/lib/domain/rounds/policy";
import { studentIdForm } from "@/lib/domain/rounds/round-forms";
import { authorize, type Actor } from "../access/actor";
import { findChild, type Application } from "../applications/application";
import { recordAudit } from "../platform/audit";
import { asSerial, found } from "../platform/errors";
import type { Round } from "../rounds/round";
import { currentRunId } from "./current-run";
import { loadResult, type ChildResult } from "./load-result";

export type SchoolSummary = Omit<SchoolOutcome, "kinds"> & { kinds: Omit<SchoolOutcome["kinds"][number], "trades">[] };

export interface ResultsSummary {
  runId: number;
  matchedAt: Date;
  children: number;
  placed: number;
  /** By `CHOICE_BANDS`, each with one of its children to preview. */
  choices: { children: number; exampleId?: string }[];
  tiers: number[];
  schools: SchoolSummary[];
}

function countPlacements(run: typeof runs.$inferSelect, policy: Policy) {
  // Only a guarantee adds to a list, so without one no child's entry need be read.
  const ranked = hasGuarantee(policy)
    ? sql<boolean>`(select choice <= jsonb_array_length(student->'ranking') - coalesce((student->'added')::int, 0)
          from ${snapshotEntries} e where e.snapshot_id = ${run.snapshotId} and e.application_id = placements.application_id)`
    : sql<boolean>`true`;
  const { choice, tier } = placements;
  return db()
    .select({ choice, tier, ranked, children: count(), exampleId: sql<string>`min(application_id::text collate "C")` })
    .from(placements)
    .where(eq(placements.runId, run.id))
    .groupBy(sql`1, 2, 3`);
}

/** Totals of the round's run, or null before the match. */
export async function summarizeResults(actor: Actor, round: Round): Promise<ResultsSummary | null> {
  authorize(actor, "oversee", onRound(round.id));
  const runId = await currentRunId(round.id);
  if (runId === undefined) return null;
  const run = one(await db().select().from(runs).where(eq(runs.id, runId)));
  const [groups, schools] = await Promise.all([
    countPlacements(run, round.policy),
    // The trades of a large TTC run are megabytes, and are not shown here.
    db()
      .select({
        summary: sql<SchoolSummary>`outcome || jsonb_build_object('kinds',
          (select coalesce(jsonb_agg(kind - 'trades'), '[]') from jsonb_array_elements(outcome->'kinds') kind))`,
      })
      .from(schoolOutcomes)
      .where(eq(schoolOutcomes.runId, runId)),
  ]);

  const total = (some: typeof groups): number => some.reduce((sum, { children }) => sum + children, 0);
  return {
    runId,
    matchedAt: run.createdAt,
    children: total(groups),
    placed: total(groups.filter(({ choice }) => choice !== null)),
    choices: CHOICE_BANDS.map((_, band) => {
      const inBand = groups.filter(({ choice, ranked }) => choiceBand(choice, ranked) === band);
      return { children: total(inBand), exampleId: inBand[0]?.exampleId };
    }),
    tiers: tierLadder(round.policy).map((_, index) => total(groups.filter(({ tier }) => tier === index + 1))),
    schools: schools.map(({ summary }) => summary),
  };
}

export async function findApplicationId(actor: Actor, roundId: number, values: { studentId: string }): Promise<string> {
  authorize(actor, "oversee", onRound(roundId));
  const { studentId } = studentIdForm.parse(values);
  const [child] = await db()
    .select({ id: applications.id })
    .from(applications)
    .where(and(eq(applications.roundId, asSerial(roundId)), eq(applications.studentId, studentId)))
    .orderBy(applications.late);
  if (!child)
    throw new InputError(`No child in this round has the ID “${studentId}”. Search by name under Applicants.`);
  return child.id;
}

export interface ResultPreview {
  child: Application;
  /** Null if she was not in the match. */
  result: ChildResult | null;
}

/** What one family will read. Every look is logged. */
export async function previewResult(actor: Actor, round: Round, applicationId: string): Promise<ResultPreview> {
  authorize(actor, "oversee", onChild(applicationId));
  const runId = found(await currentRunId(round.id));
  const child = await findChild(applicationId);
  found(child.roundId === round.id ? child : null);
  await recordAudit(db(), actor, { action: "result.viewed", roundId: round.id, applicationId, details: { runId } });
  return { child, result: await loadResult(round, runId, child.id) };
}
