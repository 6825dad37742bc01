import "server-only";
import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { priorityOverrides } from "@/db/schema";
import { overrideForm, type OverrideValues } from "@/lib/domain/applications/office-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import { criteriaToDecide } from "@/lib/domain/schools/seat-rules";
import { loadSchools } from "@/lib/server/schools/load-schools";
import type { Actor } from "../access/actor";
import type { Round } from "../rounds/round";
import { schoolsOfGrade } from "../schools/load-schools";
import type { Application } from "./application";
import { asStaff, whileEditable, withChild } from "./with-child";

/** Stores, replaces or clears one override. The caller checks the role and the round's state, and logs it. */
export async function writeOverride(
  tx: Transaction,
  round: Pick<Round, "id" | "policy">,
  child: Pick<Application, "id" | "grade">,
  { schoolId, criterion, decision, reason }: OverrideValues,
): Promise<void> {
  const table = priorityOverrides;
  const earlier = await tx
    .delete(table)
    .where(and(eq(table.applicationId, child.id), eq(table.schoolId, schoolId), eq(table.criterion, criterion)))
    .returning();
  if (decision === "clear") {
    if (earlier.length === 0) throw new InputError("This priority has no override at that school.");
    return;
  }
  if (!criteriaToDecide(round.policy, await loadSchools(tx, round.id)).includes(criterion))
    throw new InputError("This round’s policy does not use that priority.");
  if (!(await schoolsOfGrade(tx, round.id, child.grade)).has(schoolId))
    throw new InputError(`That school has no grade ${child.grade}.`);
  await tx.insert(table).values({ applicationId: child.id, schoolId, criterion, met: decision === "grant", reason });
}

export function overridePriority(actor: Actor, applicationId: string, values: OverrideValues): Promise<void> {
  return withChild(asStaff(actor, applicationId), whileEditable, async (tx, { child, round, record }) => {
    const { reason, ...details } = overrideForm.parse(values);
    await writeOverride(tx, round, child, { ...details, reason });
    await record({ action: "priority.overridden", reason, details });
  });
}
