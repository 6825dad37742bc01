import "server-only";
import { and, eq, isNull, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, seats } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { namedChild, type NamedChild } from "./seat-lists";
import { withSeatsOf } from "./with-seats";

const isOffer = eq(seats.status, "offered");
const clockWaits = and(eq(seats.source, "waiting_list"), isNull(seats.lapsesAt));
const hasNoEmail = sql`not exists (select from guardians where application_id = ${seats.applicationId})`;

/** The children with an open offer that no mail has told of, oldest first. */
export async function listUntoldOffers(actor: Actor, roundId: number): Promise<NamedChild[]> {
  authorize(actor, "read", onRound(roundId));
  const children = await db()
    .select(namedChild)
    .from(seats)
    .innerJoin(applications, eq(applications.id, seats.applicationId))
    .where(and(eq(seats.roundId, roundId), isOffer, isNull(seats.lapsesAt), or(clockWaits, hasNoEmail)))
    .groupBy(applications.id)
    .orderBy(sql`min(${seats.id})`);
  if (children.length > 0)
    await recordAudit(db(), actor, { action: "offers.viewed", roundId, details: { children: children.length } });
  return children;
}

/** Staff have reached the family, so the time to answer its waiting-list offers starts now. */
export function startOfferClock(actor: Actor, applicationId: string): Promise<void> {
  return withSeatsOf(
    { actor, as: "staff", applicationId },
    async ({ tx, lapseTime }, { id: applicationId, roundId }) => {
      const { count } = await tx
        .update(seats)
        .set({ lapsesAt: lapseTime })
        .where(and(eq(seats.applicationId, applicationId), isOffer, clockWaits));
      if (count > 0) await recordAudit(tx, actor, { action: "offer.told", roundId, applicationId });
    },
  );
}
