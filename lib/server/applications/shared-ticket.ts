import "server-only";
import { randomUUID } from "node:crypto";
import { and, eq, isNull, ne } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { applications, guardians } from "@/db/schema";
import type { Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import { type Application, editApplication } from "./application";
import { listOwnChildren, type OwnChild } from "./own-child";
import { actingAs, asGuardian, whileEditable, withChild } from "./with-child";

/** The guardian's other children in this child's lottery, in any grade. */
export async function siblingsInLottery(
  actor: Actor,
  { child, apart }: OwnChild,
  from: Queryable = db(),
): Promise<Application[]> {
  if (child.late || apart) return [];
  const alike = and(
    eq(applications.roundId, child.roundId),
    eq(guardians.apart, false),
    ne(applications.id, child.id),
    isNull(applications.withdrawnAt),
  );
  return (await listOwnChildren(actor, alike, from)).map((own) => own.child);
}

export function shareTicket(actor: Actor, applicationId: string, share: boolean): Promise<void> {
  return withChild(asGuardian(actor, applicationId), whileEditable, async (tx, own) => {
    const siblings = [own.child, ...(await siblingsInLottery(actor, own, tx))];
    if (siblings.length === 1) throw new Refusal("notTwins");
    const ticketGroup = share ? randomUUID() : null;
    for (const sibling of siblings) {
      await editApplication(tx, sibling, { twins: { ticketGroup } }, "family");
      await recordAudit(tx, actingAs({ actor, as: "guardian" }), {
        action: share ? "ticket.shared" : "ticket.separated",
        roundId: sibling.roundId,
        applicationId: sibling.id,
      });
    }
  });
}
