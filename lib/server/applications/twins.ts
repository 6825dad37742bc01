import "server-only";
import { randomUUID } from "node:crypto";
import { and, eq, inArray, isNull, ne } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { applications } from "@/db/schema";
import type { Actor } from "../access/actor";
import { Refusal } from "../platform/errors";
import type { Child } from "./application";
import { listOwnChildren, recordChildEvent, requireOpen, withOwnChild, type OwnChild } from "./own-child";

/** The guardian's other children with this child's round, grade and birth date. */
export async function findTwins(actor: Actor, { child }: OwnChild, from: Queryable = db()): Promise<Child[]> {
  if (!child.birthDate) return [];
  const alike = and(
    eq(applications.roundId, child.roundId),
    eq(applications.grade, child.grade),
    eq(applications.birthDate, child.birthDate),
    ne(applications.id, child.id),
    isNull(applications.withdrawnAt),
  );
  return (await listOwnChildren(actor, alike, from)).map((own) => own.child);
}

export function shareTicket(actor: Actor, childId: string, share: boolean): Promise<void> {
  return withOwnChild(actor, childId, async (tx, own) => {
    requireOpen(own);
    const twins = [own.child, ...(await findTwins(actor, own, tx))];
    if (twins.length === 1) throw new Refusal("notTwins");
    await tx
      .update(applications)
      .set({ ticketGroup: share ? randomUUID() : null })
      .where(
        inArray(
          applications.id,
          twins.map(({ id }) => id),
        ),
      );
    for (const twin of twins) await recordChildEvent(tx, actor, twin, share ? "ticket.shared" : "ticket.separated");
  });
}
