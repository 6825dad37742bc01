import "server-only";
import { and, eq, ne, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { publishRequests, roundJobs } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import { VerificationError } from "@/lib/domain/results/run-round";
import { fetchSignature } from "@/lib/server/lottery/beacon-relays";
import { namedBeacon } from "@/lib/server/lottery/named-beacon";
import type { Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import type { PayloadOf } from "../platform/jobs";
import { drawFromBeacon, drawLottery } from "./draw-lottery";
import { freezeRound, UncoveredGuarantees } from "./freeze-round";
import type { Report } from "./make-move";
import { matchRound } from "./match-round";
import { publishRound } from "./publish-round";
import { rehearseRound } from "./rehearse-round";
import { stepJob } from "./round-job";

type Job = typeof roundJobs.$inferSelect;

const MOST_ATTEMPTS = 3;
const VIOLATIONS_SHOWN = 10;
const GAVE_UP = `It stopped ${MOST_ATTEMPTS} times on a fault of the server, whose log has the details.`;

const RELAY_RETRY_MS = 10_000;

/** An outage of the relays is no fault of the step, which asks again for as long as it takes. */
async function waitForRelay({ id }: Job): Promise<"later"> {
  await db().transaction(async (tx) => {
    await tx
      .update(roundJobs)
      .set({ status: "waiting", attempts: 0, stage: "No relay has answered yet" })
      .where(eq(roundJobs.id, id));
    await stepJob.enqueue(tx, { id }, { runAt: new Date(Date.now() + RELAY_RETRY_MS), key: `beacon ${id}` });
  });
  return "later";
}

async function workOnDraw(job: Job, actor: Actor, report: Report): Promise<boolean | "later"> {
  const { roundId, publicValue } = job;
  const beacon = await namedBeacon(db(), roundId);
  if (!beacon) return drawLottery(actor, roundId, publicValue!, report);
  const signature = publicValue ?? (await fetchSignature(beacon));
  return signature === null ? waitForRelay(job) : drawFromBeacon(actor, roundId, signature, report);
}

function work(job: Job, actor: Actor, report: Report): Promise<unknown> {
  const { kind, roundId } = job;
  if (kind === "rehearse") return rehearseRound(roundId, report);
  if (kind === "draw") return workOnDraw(job, actor, report);
  if (kind === "freeze") return freezeRound(actor, roundId, report, job.options ?? {});
  return { match: matchRound, publish: publishRound }[kind](actor, roundId, report);
}

/** The words for a failure that another attempt would only repeat; null for any other. */
function lastingFailure(error: unknown): string | null {
  if (error instanceof InputError) return error.message;
  if (!(error instanceof VerificationError)) return null;
  const shown = error.violations.slice(0, VIOLATIONS_SHOWN).map(({ message }) => message);
  return ["The verifier refused the result.", ...shown].join("\n");
}

function fail(
  { id, roundId, kind, attempts }: Job,
  actor: Actor,
  failure: string,
  options: Job["options"] = null,
): Promise<void> {
  return db().transaction(async (tx) => {
    const { count } = await tx
      .update(roundJobs)
      .set({ status: "failed", failure, options })
      .where(and(eq(roundJobs.id, id), eq(roundJobs.attempts, attempts)));
    // Another server took the step over while this one was frozen.
    if (count === 0) return;
    // An approval is for one attempt: whatever went wrong, the results are to be reviewed again.
    if (kind === "publish") await tx.delete(publishRequests).where(eq(publishRequests.roundId, roundId));
    await recordAudit(tx, actor, { action: `round.${kind}_failed`, roundId, reason: failure.split("\n")[0]! });
  });
}

/** Does a long step in the name of the admin who asked for it. After a crash it simply runs again. */
export async function runRoundJob({ id }: PayloadOf<typeof stepJob>): Promise<void> {
  const thisJob = eq(roundJobs.id, id);
  const [job] = await db()
    .update(roundJobs)
    .set({ status: "running", attempts: sql`${roundJobs.attempts} + 1` })
    .where(and(thisJob, ne(roundJobs.status, "failed")))
    .returning();
  if (!job) return;
  const actor: Actor = { email: job.requestedBy, userId: job.userId, role: "admin" };
  if (job.attempts > MOST_ATTEMPTS) return fail(job, actor, GAVE_UP);

  // Outside the step's transaction, or nobody would see it before the end.
  const report: Report = async (stage, percent) => {
    await db()
      .update(roundJobs)
      .set({ stage, percent: Math.round(percent) })
      .where(thisJob);
  };
  try {
    if ((await work(job, actor, report)) === "later") return;
  } catch (error) {
    const failure = lastingFailure(error);
    if (failure)
      return fail(
        job,
        actor,
        failure,
        error instanceof UncoveredGuarantees ? { ...job.options, shortfall: error.lines } : null,
      );
    await report("Trying again after a fault", 0);
    throw error;
  }
  await db().delete(roundJobs).where(thisJob);
}
