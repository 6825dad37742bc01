"use server";
import type { StaffRule } from "@/lib/domain/access/staff-sign-in";
import { staffForm, type StaffValues } from "@/lib/domain/district/district-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { grantRole, removeRole } from "@/lib/server/access/staff-roles";
import { removeFactor } from "@/lib/server/sign-in/second-factor";
import { setStaffRule } from "@/lib/server/sign-in/staff-rule";

export async function grantRoleAction(values: StaffValues): Promise<ActionResult> {
  return act(async (visitor) => {
    const { email, role, schoolId } = staffForm.parse(values);
    await grantRole(visitor, email, role, schoolId);
  });
}

export async function removeRoleAction(email: string): Promise<ActionResult> {
  return act((visitor) => removeRole(visitor, email));
}

export async function setStaffRuleAction(values: { rule: StaffRule }): Promise<ActionResult> {
  return act((visitor) => setStaffRule(visitor, values));
}

export async function removeFactorAction(email: string): Promise<ActionResult> {
  return act(async (visitor) => void (await removeFactor(visitor, email)));
}
