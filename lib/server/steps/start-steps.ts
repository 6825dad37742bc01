import "server-only";
import { and, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, draws, roundJobs } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import {
  beaconForm,
  drawForm,
  type DrawValues,
  freezeForm,
  type FreezeOptions,
  type FreezeValues,
} from "@/lib/domain/rounds/round-forms";
import { isOver } from "@/lib/domain/rounds/round-states";
import { type Actor, authorize } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { getRound } from "../rounds/round";
import { refuseIfByBeacon, requireSameValue, valueOfBeacon } from "./draw-lottery";
import { isStillToMake } from "./make-move";
import { findRoundJob, jobOf, queueRoundJob, stepJob } from "./round-job";

// These only queue the work, and so do not wait for the round's lock. The move itself checks the state again.

export async function startMove(
  actor: Actor,
  roundId: number,
  kind: "freeze" | "match",
  options?: FreezeOptions,
): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  await db().transaction(async (tx) => {
    if (isStillToMake(await getRound(roundId, tx), kind)) await queueRoundJob(tx, actor, { roundId, kind, options });
  });
}

export async function startFreeze(actor: Actor, roundId: number, values: FreezeValues): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  const { beaconMinutes, shortfall } = freezeForm.parse(values);
  await startMove(actor, roundId, "freeze", { beaconMinutes, shortfall });
}

/** For a server that reaches no relay. The signature is checked just as a relay's is. */
export async function pasteBeacon(actor: Actor, roundId: number, values: { pasted: string }): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  const { pasted: publicValue } = beaconForm.parse(values);
  await valueOfBeacon(roundId, publicValue);
  await db().transaction(async (tx) => {
    if (!isStillToMake(await getRound(roundId, tx), "draw")) return;
    if (await queueRoundJob(tx, actor, { roundId, kind: "draw", publicValue })) return;
    for (const job of await tx
      .update(roundJobs)
      .set({ publicValue })
      .where(jobOf(roundId, "draw"))
      .returning({ id: roundJobs.id }))
      await stepJob.enqueue(tx, job);
  });
}

/** Of two admins who draw at once, the one whose value lost is told so. */
export async function startDraw(actor: Actor, roundId: number, values: DrawValues): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  refuseIfByBeacon(await getRound(roundId));
  const { publicValue } = drawForm.parse(values);
  await db().transaction(async (tx) => {
    if (isStillToMake(await getRound(roundId, tx), "draw")) {
      await queueRoundJob(tx, actor, { roundId, kind: "draw", publicValue });
    }
    // In this order, as a job is deleted only after its draw is stored.
    const job = await findRoundJob(roundId, "draw", tx);
    const [draw] = await tx.select().from(draws).where(eq(draws.roundId, roundId));
    requireSameValue((draw ?? job!).publicValue, publicValue);
  });
}

export async function startRehearsal(actor: Actor, roundId: number): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  await db().transaction(async (tx) => {
    const round = await getRound(roundId, tx);
    if (isOver(round.state)) throw new InputError(`A ${round.state} round is read only.`);
    if (
      (await tx.$count(applications, and(eq(applications.roundId, round.id), isNull(applications.withdrawnAt)))) === 0
    ) {
      throw new InputError("A rehearsal needs applications. Import some, or wait for families to apply.");
    }
    if (await queueRoundJob(tx, actor, { roundId, kind: "rehearse" })) {
      await recordAudit(tx, actor, { action: "round.rehearsal_started", roundId });
    }
  });
}
