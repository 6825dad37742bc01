import "server-only";
import { and, eq } from "drizzle-orm";
import { one, type Transaction } from "@/db/client";
import { applications, draws, schoolGrades, tickets, waits } from "@/db/schema";
import { completeList } from "@/lib/domain/applications/edit";
import { drawPositions } from "@/lib/domain/lottery/lottery";
import type { Correction } from "@/lib/domain/repairs/repair";
import { writeScore } from "@/lib/server/applications/scores";
import { editApplication, findChild, updateChild } from "../applications/application";
import type { StoredApplicant } from "../applications/load-applicants";
import { writeOverride } from "../applications/overrides";
import { fixRosterFindings } from "../applications/roster";
import type { Round } from "../rounds/round";
import { childIn, type RepairPlan } from "./plan-repair";

/** Makes the round's tables say what the plan's corrected inputs say. */
export async function storeCorrection(
  tx: Transaction,
  round: Round,
  correction: Correction,
  { before, after, foundAgain }: RepairPlan,
): Promise<void> {
  if ("grade" in correction) {
    const { schoolId, grade } = correction;
    const school = after.schools.find(({ id }) => id === schoolId)!;
    const { seats, quotas } = school.grades.find((offered) => offered.grade === grade)!;
    await tx
      .update(schoolGrades)
      .set({ seats, quotas })
      .where(
        and(eq(schoolGrades.roundId, round.id), eq(schoolGrades.grade, grade), eq(schoolGrades.schoolId, schoolId)),
      );
    return;
  }

  const { applicationId: id, grade, ranking, type, overrides } = childIn(after, correction.studentId);
  if (correction.kind === "lost") return;
  if (correction.kind === "score") return writeScore(tx, id, correction.schoolId, correction.score);
  if (correction.kind === "priority") {
    const { reason } = correction;
    const earlier = [...before.applicants, ...foundAgain].find(({ applicationId }) => applicationId === id)!.overrides;
    for (const { met, ...where } of overrides.filter((override) => !earlier.includes(override)))
      await writeOverride(tx, round, { id, grade }, { ...where, decision: met ? "grant" : "remove", reason });
    return;
  }
  const edit = correction.kind === "type" ? { type: { type } } : { list: completeList(ranking, "paper", new Date()) };
  await editApplication(tx, await findChild(id, tx), edit, "paper");
}

/** Makes a lost application one of the round's own, with the ticket that its id gives. */
export async function storeLost(
  tx: Transaction,
  round: Round,
  { applicationId, studentId, grade, lotteryId }: StoredApplicant,
  { after }: RepairPlan,
): Promise<void> {
  const { roundId, late } = await findChild(applicationId, tx);
  if (late) await fixRosterFindings(tx, roundId, eq(applications.id, applicationId));
  await updateChild(
    tx,
    { id: applicationId },
    { roundId: round.id, late: false, lost: true, withdrawnAt: null, ticketGroup: null, lotteryId: lotteryId! },
  );
  await tx.update(waits).set({ roundId: round.id }).where(eq(waits.applicationId, applicationId));
  const { seed } = one(await tx.select().from(draws).where(eq(draws.roundId, round.id)));
  const { students } = after.snapshot.markets.find((market) => market.grade === grade)!;
  const drawn = drawPositions(students, seed)[students.findIndex(({ id }) => id === studentId)]!;
  await tx.insert(tickets).values({ applicationId, roundId: round.id, grade, ...drawn });
}
