import "server-only";
import { and, eq, ne } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { publishRequests, roundJobs } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import type { RoundEvent } from "@/lib/domain/platform/audit-events";
import { InputError } from "@/lib/domain/platform/input-error";
import { publishForm, type PublishValues } from "@/lib/domain/rounds/round-forms";
import { authorize, type Actor } from "../access/actor";
import { getDistrict } from "../district/get-district";
import { newestSnapshot } from "../lottery/stored-snapshot";
import { recordAudit } from "../platform/audit";
import { hasPassed } from "../platform/clock";
import { lockRound, type Round } from "../rounds/round";
import { isStillToMake } from "./make-move";
import { findRoundJob, jobOf, queueRoundJob } from "./round-job";

export type PublishRequest = typeof publishRequests.$inferSelect;

export async function findPublishRequest(roundId: number, from: Queryable = db()): Promise<PublishRequest | undefined> {
  const [request] = await from.select().from(publishRequests).where(eq(publishRequests.roundId, roundId));
  return request;
}

async function changeRequest(
  actor: Actor,
  roundId: number,
  work: (tx: Transaction, round: Round, request?: PublishRequest) => Promise<RoundEvent>,
): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  await db().transaction(async (tx) => {
    const round = await lockRound(tx, roundId, "exclusive");
    if (!isStillToMake(round, "publish")) throw new InputError("The results are published already.");
    await recordAudit(tx, actor, { ...(await work(tx, round, await findPublishRequest(roundId, tx))), roundId });
  });
}

/** Publishes the run that the admin has reviewed: now or at a set time, and after a second admin where required. */
export function requestPublishing(actor: Actor, roundId: number, runId: number, values: PublishValues): Promise<void> {
  return changeRequest(actor, roundId, async (tx, round, earlier) => {
    const { publishAt } = publishForm((await getDistrict(tx)).timeZone).parse(values);
    if (earlier) throw new InputError(`${earlier.requestedBy} has asked to publish already. Reload this page.`);
    if ((await newestSnapshot(tx, roundId))?.runId !== runId) {
      throw new InputError("The match has been run again. Reload this page and review the new results.");
    }
    if (publishAt && (await hasPassed(tx, publishAt))) {
      throw new InputError("That time has passed. Choose a later one, or publish now.");
    }
    await tx.delete(roundJobs).where(jobOf(roundId, "publish"));
    await tx.insert(publishRequests).values({ roundId, runId, publishAt, requestedBy: actor.email });
    if (!round.needsSecondAdmin) {
      await queueRoundJob(tx, actor, { roundId, kind: "publish", runAt: publishAt ?? undefined });
    }
    return { action: "round.publishing_requested", details: { runId, publishAt } };
  });
}

export function approvePublishing(actor: Actor, roundId: number, requestId: string): Promise<void> {
  return changeRequest(actor, roundId, async (tx, _, request) => {
    if (request?.id !== requestId || request.approvedBy) {
      throw new InputError("That request has been cancelled or approved already. Reload this page.");
    }
    if (request.requestedBy === actor.email)
      throw new InputError("You asked to publish, so another admin must approve.");
    await tx.update(publishRequests).set({ approvedBy: actor.email }).where(eq(publishRequests.roundId, roundId));
    const requester = { email: request.requestedBy, userId: null };
    await queueRoundJob(tx, requester, { roundId, kind: "publish", runAt: request.publishAt ?? undefined });
    return { action: "round.publishing_approved", details: { runId: request.runId } };
  });
}

export function cancelPublishing(actor: Actor, roundId: number): Promise<void> {
  return changeRequest(actor, roundId, async (tx, _, request) => {
    if (!request) throw new InputError("There is no request to cancel. Reload this page.");
    await tx.delete(roundJobs).where(and(jobOf(roundId, "publish"), ne(roundJobs.status, "running")));
    if (await findRoundJob(roundId, "publish", tx))
      throw new InputError("Publishing has begun, and cannot be stopped.");
    await tx.delete(publishRequests).where(eq(publishRequests.roundId, roundId));
    return { action: "round.publishing_cancelled", details: { runId: request.runId } };
  });
}
