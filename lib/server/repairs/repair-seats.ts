import "server-only";
import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import { one } from "@/db/client";
import { applications, seats, tickets, waits } from "@/db/schema";
import { LATE_TIER, resized, seatLastHeld, waitsOf } from "@/lib/domain/seats/seats";
import type { SeatBook } from "../seats/seat-book";
import { childIn, studentIn, type RepairPlan } from "./plan-repair";

/** Seats, and the quotas and reserves that follow from them, at every school where the corrected inputs differ. */
async function correctCapacities(book: SeatBook, { before, after }: RepairPlan, reason: string): Promise<void> {
  const [was, now] = [before, after].map(
    ({ snapshot }) => snapshot.markets.find(({ grade }) => grade === book.grade)!.schools,
  );
  for (const [index, school] of now!.entries()) {
    if (isDeepStrictEqual(was![index], school)) continue;
    await book.resize(school.id, (capacity) => resized(capacity, was![index]!, school), reason);
  }
}

/** Puts a corrected child where she belongs on each list, without bringing back a list that she left. */
async function correctWaits(book: SeatBook, studentId: string, plan: RepairPlan, reason: string): Promise<void> {
  const { tx, round, grade } = book;
  const { applicationId } = childIn(plan.after, studentId);
  const [was, student] = [studentIn(plan.before, studentId), studentIn(plan.after, studentId)];
  if (was.type !== student.type) await book.retype(applicationId, student.type ?? null, reason);
  if (one(await tx.select().from(applications).where(eq(applications.id, applicationId))).withdrawnAt) return;
  const { position } = one(await tx.select().from(tickets).where(eq(tickets.applicationId, applicationId)));

  for (const { id, schoolId } of await book.liveSeatsOf(applicationId))
    await tx
      .update(seats)
      .set({ choice: student.ranking.indexOf(schoolId) + 1 || null })
      .where(eq(seats.id, id));

  const history = await tx.select().from(seats).where(eq(seats.applicationId, applicationId)).orderBy(seats.id);
  const seatedAt = seatLastHeld(history);
  const answered = new Set([...waitsOf(was, position, seatedAt, round.policy), ...history].map((at) => at.schoolId));
  const earlier = await tx.delete(waits).where(eq(waits.applicationId, applicationId)).returning();
  const owed = waitsOf(student, position, seatedAt, round.policy).filter(
    ({ schoolId }) =>
      earlier.some((wait) => wait.schoolId === schoolId && wait.tier !== LATE_TIER) || !answered.has(schoolId),
  );
  const joinedLate = earlier.filter(
    ({ schoolId, tier }) => tier === LATE_TIER && !owed.some((wait) => wait.schoolId === schoolId),
  );
  for (const wait of [...owed, ...joinedLate]) {
    await tx.insert(waits).values({ ...wait, applicationId, roundId: round.id, grade, type: student.type ?? null });
    book.mayHaveRoom(wait.schoolId);
  }
}

/** Carries a repair into one grade's seats after publishing. It adds offers, and takes no seat away. */
export async function repairSeats(book: SeatBook, plan: RepairPlan, reason: string): Promise<void> {
  const inGrade = (studentId: string): boolean => childIn(plan.after, studentId).grade === book.grade;
  await correctCapacities(book, plan, reason);
  for (const studentId of plan.studentIds.filter(inGrade)) await correctWaits(book, studentId, plan, reason);
  for (const { studentId, after: schoolId, outcome } of plan.effects) {
    if (outcome !== "offered" || schoolId === null || !inGrade(studentId)) continue;
    const { applicationId, type } = childIn(plan.after, studentId);
    const choice = studentIn(plan.after, studentId).ranking.indexOf(schoolId) + 1;
    await book.offer({ applicationId, schoolId, type, choice, source: "repair", reason });
  }
}
