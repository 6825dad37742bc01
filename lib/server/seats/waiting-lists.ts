import "server-only";
import { and, eq, max } from "drizzle-orm";
import { one, type Transaction } from "@/db/client";
import { applications, capacities, tickets, waits } from "@/db/schema";
import { LATE_TIER } from "@/lib/domain/seats/seats";
import type { Application } from "../applications/application";
import { liveIn } from "../applications/conditions";
import type { OnBehalf } from "../applications/with-child";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import { withSeatsOf } from "./with-seats";

export function leaveList(who: OnBehalf, schoolId: string): Promise<void> {
  return withSeatsOf(who, async ({ tx, actor }, { id: applicationId, roundId }) => {
    const [left] = await tx
      .delete(waits)
      .where(and(eq(waits.applicationId, applicationId), eq(waits.schoolId, schoolId)))
      .returning();
    if (left) await recordAudit(tx, actor, { action: "waiting.left", roundId, applicationId, details: { schoolId } });
  });
}

/** A late application of a child who may have another, by which she could come to hold two seats. */
async function mayBeSecondApplication(
  tx: Transaction,
  { id, roundId, identityKey, distinctAs }: Application,
): Promise<boolean> {
  if (identityKey === null || distinctAs === identityKey) return false;
  if ((await tx.$count(tickets, eq(tickets.applicationId, id))) > 0) return false;
  return (await tx.$count(applications, and(liveIn(roundId), eq(applications.identityKey, identityKey)))) > 1;
}

/** Puts a child who has no seat at the end of a school's list, as her lowest choice so far. A free seat is offered. */
export function joinList(who: OnBehalf, schoolId: string): Promise<void> {
  return withSeatsOf(who, async (book, child) => {
    const { id: applicationId, roundId, grade, type, withdrawnAt } = child;
    const { tx } = book;
    if (withdrawnAt) throw new Refusal("withdrawn");
    if (await mayBeSecondApplication(tx, child)) throw new Refusal("officeChecks");
    if ((await tx.$count(capacities, book.at(capacities, schoolId))) === 0) throw new Refusal("school", "schoolId");
    const live = await book.liveSeatsOf(applicationId);
    const wishes = [...live, ...(await tx.select().from(waits).where(eq(waits.applicationId, applicationId)))];
    if (wishes.some((wish) => wish.schoolId === schoolId)) return;
    if (live.some(({ status }) => status === "held") && who.as !== "staff") throw new Refusal("hasSeat");

    const { last } = one(
      await tx
        .select({ last: max(waits.position) })
        .from(waits)
        .where(and(book.at(waits, schoolId), eq(waits.tier, LATE_TIER))),
    );
    const choice = Math.max(0, ...wishes.map((wish) => wish.choice ?? 0)) + 1;
    await tx
      .insert(waits)
      .values({ applicationId, schoolId, roundId, grade, type, choice, tier: LATE_TIER, position: (last ?? 0) + 1 });
    await recordAudit(tx, book.actor, { action: "waiting.joined", roundId, applicationId, details: { schoolId } });
    book.mayHaveRoom(schoolId);
  });
}
