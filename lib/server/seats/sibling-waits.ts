import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, eq, isNotNull, sql } from "drizzle-orm";
import { amongIds } from "@/db/bulk";
import { one } from "@/db/client";
import { seats, snapshotEntries } from "@/db/schema";
import { asksSiblings } from "@/lib/domain/applications/child-progress";
import { type Priorities, priorityAt, priorityFinder } from "@/lib/domain/applications/priorities";
import { LATE_LINE, lateTier, type Wait, waitsOf } from "@/lib/domain/seats/seats";
import { findChild } from "@/lib/server/applications/application";
import { loadApplicants } from "@/lib/server/applications/load-applicants";
import { noticeGuardians } from "@/lib/server/notices/enqueue-notices";
import { getRound, type Round } from "@/lib/server/rounds/round";
import { loadSchools } from "@/lib/server/schools/load-schools";
import { loadStreets } from "@/lib/server/schools/round-streets";
import { SeatBook } from "./seat-book";
import { inBook, type StoredWait } from "./vacancies";

export interface AcceptedSeat {
  childId: string;
  applicationId: string;
  schoolId: string;
}

/** The seats of this year that a child's brothers and sisters have accepted. */
export function siblingSeats({ tx, year }: SeatBook, childId: string): Promise<AcceptedSeat[]> {
  const housemates = sql`(select other.id from children own join children other using (household_id) where own.id = ${childId} and other.id <> own.id)`;
  return tx
    .select({ childId: seats.childId, applicationId: seats.applicationId, schoolId: seats.schoolId })
    .from(seats)
    .where(
      and(
        inBook(seats, year.id),
        eq(seats.status, "held"),
        isNotNull(seats.acceptedAt),
        sql`${seats.childId} in ${housemates}`,
      ),
    )
    .orderBy(seats.id);
}

export interface ListStanding extends Pick<Wait, "tier" | "groups"> {
  /** The application of the sibling whose accepted seat this standing rests on, if it does. */
  siblingId: string | null;
}

/** Where one application stands at each school, counting those seats as siblings there. */
export async function standingFinder(
  book: SeatBook,
  round: Round,
  applicationId: string,
  accepted: AcceptedSeat[],
): Promise<(schoolId: string, late: boolean) => ListStanding> {
  const applicant = one(await loadApplicants(book.tx, round, applicationId));
  const prioritiesOf = priorityFinder(
    await loadSchools(book.tx, round.id),
    round.policy,
    await loadStreets(book.tx, round),
  );
  const [alone, ...withSibling] = [[], ...accepted.map(({ schoolId }) => [schoolId])].map((added) =>
    prioritiesOf({ ...applicant, siblingSchools: [...applicant.siblingSchools, ...added] }),
  );
  return (schoolId, late) => {
    const standingBy = (priorities: Priorities): Omit<ListStanding, "siblingId"> => {
      const { tier, criteria } = priorityAt(priorities, schoolId);
      const groups = round.policy.reserves
        .filter(({ group, schools }) => criteria.includes(group) && (schools?.includes(schoolId) ?? true))
        .map(({ group }) => group);
      return { tier: late ? lateTier(book.year.lateByTier, tier) : tier, groups: [...new Set(groups)] };
    };
    const own = standingBy(alone!);
    const helps = withSibling.findIndex((priorities) => !isDeepStrictEqual(standingBy(priorities), own));
    return helps < 0
      ? { ...own, siblingId: null }
      : { ...standingBy(withSibling[helps]!), siblingId: accepted[helps]!.applicationId };
  };
}

/** Her place as the round's newest snapshot gives it, which is what the verifier expects once a sibling's seat is gone. */
async function frozenStanding(
  { tx }: SeatBook,
  { policy, id: roundId }: Round,
  wait: StoredWait,
): Promise<Pick<Wait, "tier" | "groups">> {
  const newest = sql`(select max(id) from snapshots where round_id = ${roundId})`;
  const { student } = one(
    await tx
      .select()
      .from(snapshotEntries)
      .where(and(eq(snapshotEntries.snapshotId, newest), eq(snapshotEntries.applicationId, wait.applicationId))),
  );
  const { tier, groups } = one(
    waitsOf({ ...student, ranking: [wait.schoolId], barred: [] }, wait.position, null, policy),
  );
  return { tier, groups };
}

async function reviewChild(book: SeatBook, childId: string): Promise<void> {
  const [accepted, waiting] = [await siblingSeats(book, childId), await book.lists.of(childId)];
  for (const applicationId of new Set(
    waiting.filter(({ bySibling }) => bySibling || accepted.length > 0).map((wait) => wait.applicationId),
  )) {
    const round = await getRound((await findChild(applicationId, book.tx)).roundId, book.tx);
    if (!asksSiblings(round.policy)) continue;
    const standingAt = await standingFinder(book, round, applicationId, accepted);
    for (const wait of waiting.filter((each) => each.applicationId === applicationId)) {
      const late = wait.line === LATE_LINE;
      const { siblingId, ...standing } = standingAt(wait.schoolId, late);
      if (wait.bySibling === (siblingId !== null)) continue;
      await book.lists.restate(wait, siblingId || late ? standing : await frozenStanding(book, round, wait), siblingId);
      await noticeGuardians(book.tx, applicationId, { kind: siblingId ? "siblingPriority" : "siblingPriorityEnded" });
      book.mayHaveRoom(wait);
    }
  }
}

/**
 * Gives sibling priority on the waiting lists to the households of these children, or takes it back, as their accepted seats
 * now stand. In the lottery it would let one child's list help another's, so it exists only here.
 */
export async function reviewSiblingWaits(book: SeatBook, childIds: string[]): Promise<void> {
  if (childIds.length === 0) return;
  const waiting = await book.tx.execute<{ id: string }>(sql`
    select id from children c
    where household_id in (select household_id from children where ${amongIds(sql`id`, childIds)})
      and exists (select from waits w where w.child_id = c.id and year_id = ${book.year.id} and (by_sibling or exists (
        select from children other join seats s on s.child_id = other.id
        where other.household_id = c.household_id and other.id <> c.id and s.year_id = w.year_id and status = 'held' and accepted_at is not null)))
    order by id`);
  for (const { id } of waiting) await reviewChild(book, id);
}
