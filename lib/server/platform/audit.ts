import "server-only";
import type { Queryable } from "@/db/client";
import { auditEntries } from "@/db/schema";
import type { Actor } from "../access/actor";

export interface AuditEvent {
  /** A subject and a verb in the past, such as "round.opened". */
  action: string;
  roundId?: number;
  applicationId?: string;
  reason?: string;
  /** Ids and counts only: the log can never be erased. */
  details?: Record<string, unknown>;
}

/** Pass the transaction that makes the change, so that the two are committed together. */
export async function recordAudit(tx: Queryable, actor: Actor, event: AuditEvent): Promise<void> {
  await tx
    .insert(auditEntries)
    .values({ ...event, actor: actor.role ? actor.email : "guardian", userId: actor.userId });
}
