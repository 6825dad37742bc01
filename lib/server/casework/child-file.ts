import "server-only";
import { and, desc, eq, like, notLike, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, auditEntries, priorityOverrides } from "@/db/schema";
import { onChild } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import { selectApplications, type Application } from "../applications/application";
import { recordAudit } from "../platform/audit";
import { asUuid, found } from "../platform/errors";

/** Every office page about one child starts here, so every view is in the log. */
export async function viewChild(actor: Actor, roundId: number, applicationId: string): Promise<Application> {
  authorize(actor, "read", onChild(applicationId));
  const thisChild = and(eq(applications.id, asUuid(applicationId)), eq(applications.roundId, roundId));
  const child = found((await selectApplications().where(thisChild))[0]);
  await recordAudit(db(), actor, { action: "child.viewed", roundId, applicationId });
  return child;
}

export type StoredOverride = typeof priorityOverrides.$inferSelect;

export function listOverrides(child: Application): Promise<StoredOverride[]> {
  return db()
    .select()
    .from(priorityOverrides)
    .where(eq(priorityOverrides.applicationId, child.id))
    .orderBy(priorityOverrides.createdAt);
}

/** Without an entry's details, which could tell staff of a result that is not published. */
export type HistoryEntry = Pick<typeof auditEntries.$inferSelect, "id" | "at" | "actor" | "action" | "reason">;

const LATEST_VIEWS = 20;

export async function childHistory(child: Application): Promise<{ changes: HistoryEntry[]; views: HistoryEntry[] }> {
  const { id, at, actor, action, reason } = auditEntries;
  const entries = (which: SQL) =>
    db()
      .select({ id, at, actor, action, reason })
      .from(auditEntries)
      .where(and(eq(auditEntries.applicationId, child.id), which))
      .orderBy(desc(id));
  return {
    changes: await entries(notLike(action, "%viewed")),
    views: await entries(like(action, "%viewed")).limit(LATEST_VIEWS),
  };
}
