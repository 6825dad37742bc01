import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, eq } from "drizzle-orm";
import { one } from "@/db/client";
import { publications, seats, tickets, waits } from "@/db/schema";
import type { SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import { resized, seatLastHeld, waitsOf } from "@/lib/domain/seats/seats";
import type { Round } from "../rounds/round";
import { SeatBook } from "../seats/seat-book";
import { childIn, type RepairPlan, studentIn } from "./plan-repair";

/** A lost application counts as having ranked nothing. */
const studentBefore = ({ before, after }: Pick<RepairPlan, "before" | "after">, id: string): SnapshotStudent =>
  studentIn(before, id) ?? { ...studentIn(after, id), ranking: [] };

/** Seats, and the quotas and reserves that follow from them, at every school where the corrected inputs differ. */
async function correctCapacities(
  book: SeatBook,
  round: Round,
  { before, after }: RepairPlan,
  reason: string,
): Promise<void> {
  for (const { grade, schools } of after.snapshot.markets) {
    const was = before.snapshot.markets.find((market) => market.grade === grade)!.schools;
    for (const [index, school] of schools.entries()) {
      if (isDeepStrictEqual(was[index], school)) continue;
      await book.resize(
        round.id,
        { grade, schoolId: school.id },
        (capacity) => resized(capacity, was[index]!, school),
        reason,
      );
    }
  }
}

/** Puts a corrected child where she belongs on each list, without bringing back a list that she left. */
async function correctWaits(
  book: SeatBook,
  round: Round,
  studentId: string,
  plan: RepairPlan,
  reason: string,
): Promise<void> {
  const { tx } = book;
  const { applicationId, childId, grade, withdrawnAt } = childIn(plan.after, studentId);
  const holder = { applicationId, childId, roundId: round.id };
  const [was, student] = [studentBefore(plan, studentId), studentIn(plan.after, studentId)];
  const type = student.type ?? null;
  const history = await tx
    .select()
    .from(seats)
    .where(and(book.at(seats, { grade }), eq(seats.childId, childId)))
    .orderBy(seats.id);
  const own = (await book.liveSeatsOf(childId)).filter((seat) => seat.applicationId === applicationId);
  if (was.type !== student.type || own.some((seat) => seat.type !== type))
    await book.retype(holder, grade, type, reason);
  if (withdrawnAt) return;
  book.mayMoveSiblings(childId);

  const { position } = one(await tx.select().from(tickets).where(eq(tickets.applicationId, applicationId)));
  const { runId: line } = one(await tx.select().from(publications).where(eq(publications.roundId, round.id)));
  for (const { id, schoolId } of own)
    await tx
      .update(seats)
      .set({ choice: student.ranking.indexOf(schoolId) + 1 || null })
      .where(eq(seats.id, id));
  const seatedAt = seatLastHeld(history);
  const answered = new Set([...waitsOf(was, position, seatedAt, round.policy), ...history].map((at) => at.schoolId));
  const hers = and(eq(waits.childId, childId), eq(waits.applicationId, applicationId));
  const earlier = await book.lists.endWhere(and(hers, eq(waits.line, line)), "repair");
  for (const wait of await book.lists.of(childId))
    if (wait.applicationId === applicationId) await book.lists.restate(wait, { type });
  const owed = waitsOf(student, position, seatedAt, round.policy).filter(
    ({ schoolId }) => earlier.some((wait) => wait.schoolId === schoolId) || !answered.has(schoolId),
  );
  await book.lists.add(
    owed.map((wait) => ({ ...holder, grade, ...wait, line })),
    "repair",
  );
  for (const wait of await book.lists.of(childId)) book.mayHaveRoom(wait);
}

/** Carries a repair into the year's seats after publishing. It adds offers, and takes no seat away. */
export async function repairSeats(
  book: SeatBook,
  round: Round,
  plan: RepairPlan,
  reason: string,
  hash: string,
): Promise<void> {
  await book.lists.enter([{ kind: "repaired", roundId: round.id, cause: hash }]);
  await correctCapacities(book, round, plan, reason);
  for (const studentId of plan.studentIds) await correctWaits(book, round, studentId, plan, reason);
  for (const { studentId, after: schoolId, outcome } of plan.effects) {
    if ((outcome !== "offered" && outcome !== "passed_over") || schoolId === null) continue;
    const { applicationId, childId, grade, type } = childIn(plan.after, studentId);
    const choice = studentIn(plan.after, studentId).ranking.indexOf(schoolId) + 1;
    await book.offer({
      applicationId,
      childId,
      roundId: round.id,
      grade,
      schoolId,
      type,
      choice,
      source: "repair",
      reason,
    });
  }
}
