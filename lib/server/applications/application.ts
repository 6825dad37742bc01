import "server-only";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import { asUuid, found } from "../platform/errors";

export type Child = typeof applications.$inferSelect;

/** For staff, whose access the caller has checked. A family's reads start from `getOwnChild`. */
export async function findChild(childId: string): Promise<Child> {
  const [child] = await db()
    .select()
    .from(applications)
    .where(eq(applications.id, asUuid(childId)));
  return found(child);
}

export async function updateChild(tx: Transaction, child: Child, changes: Partial<Child>): Promise<void> {
  await tx.update(applications).set(changes).where(eq(applications.id, child.id)).prepare("update child").execute();
}
