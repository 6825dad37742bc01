import "server-only";
import type { Queryable, Transaction } from "@/db/client";
import { insertMany } from "@/db/bulk";
import { auditEntries } from "@/db/schema";
import type { AuditEvent } from "@/lib/domain/platform/audit-events";

/** Without a role, a guardian. */
interface Author {
  userId: string | null;
  email: string;
  role: string | null;
}

function entryOf({ role, email, userId }: Author, event: AuditEvent): typeof auditEntries.$inferInsert {
  return { ...event, actor: role ? email : "guardian", userId };
}

/** Pass the transaction that makes the change, so that the two are committed together. */
export async function recordAudit(tx: Queryable, author: Author, event: AuditEvent): Promise<void> {
  await tx.insert(auditEntries).values(entryOf(author, event));
}

/** For a step that logs something of each of thousands of children. */
export function recordAudits(tx: Transaction, author: Author, events: AuditEvent[]): Promise<void> {
  const blank = { roundId: null, applicationId: null, reason: null, details: null };
  return insertMany(
    tx,
    auditEntries,
    events.map((event) => ({ ...blank, ...entryOf(author, event) })),
  );
}
