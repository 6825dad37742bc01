import "server-only";
import { and, eq, ne, sql } from "drizzle-orm";
import { db, one, type Queryable } from "@/db/client";
import { children, seats } from "@/db/schema";
import { barsOf } from "@/lib/domain/applications/eligibility";
import { type Place, placeKey, type Wait } from "@/lib/domain/seats/seats";
import { loadApplicants } from "@/lib/server/applications/load-applicants";
import { loadSchools } from "@/lib/server/schools/load-schools";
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
  const bars = barsOf(one(await loadApplicants(book.tx, round, child.id)), await loadSchools(book.tx, round.id));
  const standingAt = await standingFinder(book, round, child.id, []);
  const ranking = child.submittedRanking ?? [];
  const seatedAt = held?.grade === child.grade ? ranking.indexOf(held.schoolId) : -1;
  return ranking.slice(0, seatedAt < 0 ? undefined : seatedAt).flatMap((schoolId, index) => {
    if (bars.has(schoolId)) return [];
    const { tier, groups } = standingAt(schoolId, true);
    return { schoolId, choice: index + 1, tier, type: child.type, groups };
  });
}

/** The places of the year that every child is eligible for, and those where she has ever waited or had a seat. */
async function settledPlaces({ tx, year }: SeatBook, childId: string): Promise<Place[]> {
  return tx.execute<{ grade: string; schoolId: string }>(sql`
    select grade, school_id as "schoolId" from capacities c where year_id = ${year.id} and (
      not exists (select from rounds r join school_grades g on g.round_id = r.id join schools on (schools.round_id, schools.id) = (r.id, g.school_id)
        where (r.year_id, g.grade, g.school_id) = (c.year_id, c.grade, c.school_id) and (scored or required_facts is not null))
      or exists (select from seats s where s.child_id = ${childId} and (s.year_id, s.grade, s.school_id) = (c.year_id, c.grade, c.school_id))
      or exists (select from list_changes l where (l.year_id, l.grade, l.school_id) = (c.year_id, c.grade, c.school_id)
        and application_id in (select id from applications where child_id = ${childId})))`);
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

  // Only submitting, or becoming eligible, joins a list, so one that she has left or said no to stays left.
  const hadSay = listEnteredAt && listEnteredAt >= submittedAt ? await settledPlaces(book, childId) : [];
  const taken = new Set([...live, ...earlier, ...hadSay].map(placeKey));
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
