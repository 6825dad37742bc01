"use server";
import { staffForm, type StaffValues } from "@/lib/domain/district/district-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { grantRole, removeRole } from "@/lib/server/access/staff-roles";

export async function grantRoleAction(values: StaffValues): Promise<ActionResult> {
  return act(async (visitor) => {
    const { email, role, schoolId } = staffForm.parse(values);
    await grantRole(visitor, email, role, schoolId);
  });
}

export async function removeRoleAction(email: string): Promise<ActionResult> {
  return act((visitor) => removeRole(visitor, email));
}
