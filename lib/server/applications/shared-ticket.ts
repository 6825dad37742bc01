import "server-only";
import { randomUUID } from "node:crypto";
import { and, eq, isNull, ne } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { applications, children } from "@/db/schema";
import type { Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import { editApplication, type Application } from "./application";
import { listOwnChildren, type OwnChild } from "./own-child";
import { actingAs, asGuardian, whileEditable, withChild } from "./with-child";

/** The guardian's other children with this child's round, grade and birth date. */
export async function findTwins(actor: Actor, { child }: OwnChild, from: Queryable = db()): Promise<Application[]> {
  if (!child.birthDate || child.late) return [];
  const alike = and(
    eq(applications.roundId, child.roundId),
    eq(applications.grade, child.grade),
    eq(children.birthDate, child.birthDate),
    ne(applications.id, child.id),
    isNull(applications.withdrawnAt),
  );
  return (await listOwnChildren(actor, alike, from)).map((own) => own.child);
}

export function shareTicket(actor: Actor, applicationId: string, share: boolean): Promise<void> {
  return withChild(asGuardian(actor, applicationId), whileEditable, async (tx, own) => {
    const twins = [own.child, ...(await findTwins(actor, own, tx))];
    if (twins.length === 1) throw new Refusal("notTwins");
    const ticketGroup = share ? randomUUID() : null;
    for (const twin of twins) {
      await editApplication(tx, twin, { twins: { ticketGroup } }, "family");
      await recordAudit(tx, actingAs({ actor, as: "guardian" }), {
        action: share ? "ticket.shared" : "ticket.separated",
        roundId: twin.roundId,
        applicationId: twin.id,
      });
    }
  });
}
