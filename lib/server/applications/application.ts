import "server-only";
import { eq } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import { applyEdit, type Edit, type EntrySource, type Part } from "@/lib/domain/applications/edit";
import { asUuid, found } from "../platform/errors";

export type Application = typeof applications.$inferSelect;

/** For staff, whose access the caller has checked. A family's reads start from `getOwnChild`. */
export async function findChild(applicationId: string, from: Queryable = db()): Promise<Application> {
  const [child] = await from
    .select()
    .from(applications)
    .where(eq(applications.id, asUuid(applicationId)));
  return found(child);
}

export async function updateChild(
  tx: Transaction,
  { id }: { id: string },
  changes: Partial<Application>,
): Promise<void> {
  await tx.update(applications).set(changes).where(eq(applications.id, id)).prepare("update child").execute();
}

/** Stores a person's edit of an application whose row is locked. Returns the parts that changed. */
export async function editApplication(
  tx: Transaction,
  child: Application,
  edit: Edit,
  by: EntrySource,
): Promise<Part[]> {
  const { changes, changed } = applyEdit(child, edit, by);
  if (Object.keys(changes).length > 0) await updateChild(tx, child, changes);
  return changed;
}
