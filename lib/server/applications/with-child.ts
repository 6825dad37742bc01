import "server-only";
import { eq } from "drizzle-orm";
import { db, one, type Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import { authorize, type Actor } from "../access/actor";
import { recordAudit, type AuditEvent } from "../platform/audit";
import { asUuid, found } from "../platform/errors";
import { lockRound, type Round } from "../rounds/round";
import { refuseIfFinished, refuseIfFrozen } from "../rounds/unfrozen-round";
import type { Child } from "./application";

export interface Case {
  child: Child;
  round: Round;
  /** Logs an action on this child in the same transaction. */
  record: (action: string, more?: Pick<AuditEvent, "reason" | "details">) => Promise<void>;
}

type Work<Value> = (tx: Transaction, held: Case) => Promise<Value>;

/** Runs staff's work with the round held and the child's row locked. */
export async function withChildEvenIfFinished<Value>(
  actor: Actor,
  applicationId: string,
  work: Work<Value>,
): Promise<Value> {
  authorize(actor, "casework");
  const thisChild = eq(applications.id, asUuid(applicationId));
  return db().transaction(async (tx) => {
    const { roundId } = found(
      (await tx.select({ roundId: applications.roundId }).from(applications).where(thisChild))[0],
    );
    const round = await lockRound(tx, roundId, "shared");
    const child = one(await tx.select().from(applications).where(thisChild).for("no key update"));
    return work(tx, {
      child,
      round,
      record: (action, more) => recordAudit(tx, actor, { ...more, action, roundId, applicationId }),
    });
  });
}

export function withChild<Value>(actor: Actor, applicationId: string, work: Work<Value>): Promise<Value> {
  return withChildEvenIfFinished(actor, applicationId, (tx, held) => {
    refuseIfFinished(held.round);
    return work(tx, held);
  });
}

/** For whatever could change a placement. */
export function withUnfrozenChild<Value>(actor: Actor, applicationId: string, work: Work<Value>): Promise<Value> {
  return withChild(actor, applicationId, (tx, held) => {
    refuseIfFrozen(held.round);
    return work(tx, held);
  });
}
