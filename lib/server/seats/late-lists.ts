import "server-only";
import { and, eq, ne, sql } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { children, seats } from "@/db/schema";
import { placeKey, type Wait } from "@/lib/domain/seats/seats";
import type { Actor } from "../access/actor";
import { type Application, findChild, lateListJob, selectApplications, updateChild } from "../applications/application";
import { roundsBeside } from "../applications/conditions";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import type { PayloadOf } from "../platform/jobs";
import { getRound, type Round } from "../rounds/round";
import { holderOf, type Seat, SeatBook } from "./seat-book";
import { standingFinder } from "./sibling-waits";
import { withBook } from "./with-seats";

const LATE_LIST: Actor = { userId: null, email: "late application", role: "admin" };

/** Another child of the year has her name and birth date. Were they one, she could hold two seats or shed her type. */
export async function mayBeAnother(
  { childId, roundId, identityKey, distinctAs }: Application,
  from: Queryable = db(),
): Promise<boolean> {
  if (identityKey === null || distinctAs === identityKey) return false;
  const namesakes = and(
    eq(children.identityKey, identityKey),
    ne(children.id, childId),
    sql`round_id in (${roundsBeside(roundId)})`,
  );
  return (await selectApplications(from).where(namesakes).limit(1)).length > 0;
}

/** Her place on each list that she ranked above the seat that she holds, in her order. */
async function wantedWaits(
  book: SeatBook,
  round: Round,
  child: Application,
  held?: Seat,
): Promise<Omit<Wait, "position">[]> {
  const standingAt = await standingFinder(book, round, child.id, []);
  const ranking = child.submittedRanking ?? [];
  const seatedAt = held?.grade === child.grade ? ranking.indexOf(held.schoolId) : -1;
  return ranking.slice(0, seatedAt < 0 ? undefined : seatedAt).map((schoolId, index) => {
    const { tier, groups } = standingAt(schoolId, true);
    return { schoolId, choice: index + 1, tier, type: child.type, groups };
  });
}

async function enter(book: SeatBook, round: Round, child: Application): Promise<void> {
  const { tx } = book;
  const { childId, grade, type, submittedRanking, submittedAt, listEnteredAt } = child;
  const holder = holderOf(child);
  book.mayMoveSiblings(childId);
  const live = await book.liveSeatsOf(childId);
  const own = live.filter(({ applicationId }) => applicationId === child.id);
  if (own.some((seat) => seat.type !== type)) await book.retype(holder, grade, type, "Staff stated her type.");
  for (const wait of await book.lists.of(childId)) {
    if (wait.applicationId === child.id) await book.lists.restate(wait, { type });
    book.mayHaveRoom(wait);
  }
  const earlier = await book.lists.of(childId);
  if (!submittedRanking || !submittedAt || (!listEnteredAt && (await mayBeAnother(child, tx)))) return;

  for (const { id, schoolId } of own)
    await tx
      .update(seats)
      .set({ choice: submittedRanking.indexOf(schoolId) + 1 || null })
      .where(eq(seats.id, id));
  const wanted = await wantedWaits(
    book,
    round,
    child,
    live.find(({ status }) => status === "held"),
  );
  for (const wait of earlier) {
    if (wait.applicationId !== child.id) continue;
    const still = wanted.find(({ schoolId }) => schoolId === wait.schoolId);
    // She keeps her place of arrival wherever she waits already.
    if (still) await book.lists.restate(wait, wait.bySibling ? { choice: still.choice } : still);
    else await book.lists.end([wait], "left");
  }

  // Only submitting joins a list, so one that she has left or said no to stays left.
  if (listEnteredAt && listEnteredAt >= submittedAt) return;
  const taken = new Set([...live, ...earlier].map(placeKey));
  for (const wait of wanted.filter(({ schoolId }) => !taken.has(placeKey({ grade, schoolId })))) {
    await book.joinLate({ ...holder, grade, ...wait });
    await recordAudit(tx, book.actor, {
      action: "waiting.joined",
      roundId: round.id,
      applicationId: child.id,
      details: { schoolId: wait.schoolId },
    });
  }
  await updateChild(tx, child, { listEnteredAt: submittedAt });
}

/** Safe to repeat, and does nothing for any other application.  */
export async function enterLateList({ applicationId }: PayloadOf<typeof lateListJob>): Promise<void> {
  const { roundId, late } = await findChild(applicationId);
  if (!late || (await getRound(roundId)).state !== "published") return;
  await withBook(LATE_LIST, roundId, async (book, round) => {
    const child = await findChild(applicationId, book.tx);
    if (child.late && !child.withdrawnAt) await enter(book, round, child);
  });
}

/** So that the next page shows her lists. If the year is busy, the job that is queued already does it. */
export async function enterLateListNow(applicationId: string): Promise<void> {
  await enterLateList({ applicationId }).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
}
