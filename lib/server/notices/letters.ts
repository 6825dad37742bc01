import "server-only";
import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, children, households, letters } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { type Actor, authorize } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { asSerial } from "../platform/errors";
import { withWording } from "./message-wording";
import type { Notice } from "./notice-text";

export const LETTERS_AT_ONCE = 100;

export interface WaitingLetter {
  id: number;
  notice: Notice;
  child: { studentId: string; firstName: string | null; lastName: string | null };
  address: string | null;
}

const isWaiting = isNull(letters.sentAt);

export function countWaitingLetters(actor: Actor): Promise<number> {
  authorize(actor, "read", DISTRICT);
  return db().$count(letters, isWaiting);
}

/** The oldest of those that staff have yet to send, each to where the child lives now. */
export async function listWaitingLetters(actor: Actor, locale = "en"): Promise<WaitingLetter[]> {
  authorize(actor, "read", DISTRICT);
  const { studentId, firstName, lastName } = children;
  const rows = await db()
    .select({
      letter: letters,
      child: { studentId, firstName, lastName },
      address: sql<string | null>`coalesce(${children.home}, ${households.home})->>'address'`,
    })
    .from(letters)
    .innerJoin(applications, eq(applications.id, letters.applicationId))
    .innerJoin(children, eq(children.id, applications.childId))
    .innerJoin(households, eq(households.id, children.householdId))
    .where(isWaiting)
    .orderBy(letters.id)
    .limit(LETTERS_AT_ONCE);
  if (rows.length > 0)
    await recordAudit(db(), actor, { action: "waiting_letters.viewed", details: { letters: rows.length } });
  return Promise.all(
    rows.map(async ({ letter: { id, kind, details }, ...rest }) => ({
      id,
      notice: await withWording(db(), { kind, ...details } as Notice, locale),
      ...rest,
    })),
  );
}

export async function markLettersSent(actor: Actor, ids: number[]): Promise<void> {
  authorize(actor, "casework", DISTRICT);
  await db().transaction(async (tx) => {
    const { count } = await tx
      .update(letters)
      .set({ sentAt: sql`now()` })
      .where(and(isWaiting, inArray(letters.id, ids.map(asSerial))));
    if (count > 0) await recordAudit(tx, actor, { action: "letters.sent", details: { letters: count } });
  });
}
