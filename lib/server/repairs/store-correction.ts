import "server-only";
import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { schoolGrades } from "@/db/schema";
import { completeList } from "@/lib/domain/applications/edit";
import type { Correction } from "@/lib/domain/repairs/repair";
import { editApplication, findChild } from "../applications/application";
import { writeOverride } from "../applications/overrides";
import type { Round } from "../rounds/round";
import { childIn, type RepairPlan } from "./plan-repair";

/** Makes the round's tables say what the plan's corrected inputs say. */
export async function storeCorrection(
  tx: Transaction,
  round: Round,
  correction: Correction,
  { before, after }: RepairPlan,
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
  if (correction.kind === "priority") {
    const { reason } = correction;
    const earlier = childIn(before, correction.studentId).overrides;
    for (const { met, ...where } of overrides.filter((override) => !earlier.includes(override)))
      await writeOverride(tx, round, { id, grade }, { ...where, decision: met ? "grant" : "remove", reason });
    return;
  }
  const edit = correction.kind === "type" ? { type: { type } } : { list: completeList(ranking, "paper", new Date()) };
  await editApplication(tx, await findChild(id, tx), edit, "paper");
}
