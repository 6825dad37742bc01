"use server";
import { officeSchoolHref } from "@/components/casework/casework-words";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Preview } from "@/lib/domain/platform/preview";
import { schoolForm, type ClosingValues, type SchoolValues, type SeatsValues } from "@/lib/domain/schools/school-forms";
import { act } from "@/lib/server/access/boundary";
import {
  addSchool,
  changeSeats,
  closeSchool,
  editSchool,
  removeGrade,
  removeSchool,
} from "@/lib/server/steps/edit-schools";

export async function addSchoolAction(roundId: number, values: SchoolValues): Promise<ActionResult<string>> {
  return act(async (visitor) => {
    await addSchool(visitor, roundId, values);
    return officeSchoolHref(`/admin/rounds/${roundId}`, schoolForm.parse(values).id);
  });
}

export async function editSchoolAction(roundId: number, values: SchoolValues): Promise<ActionResult> {
  return act(async (visitor) => void (await editSchool(visitor, roundId, values)));
}

export async function seatsAction(
  roundId: number,
  schoolId: string,
  values: SeatsValues,
  confirmed: boolean,
): Promise<ActionResult<Preview>> {
  return act((visitor) => changeSeats(visitor, roundId, schoolId, values, confirmed));
}

export async function removeGradeAction(
  roundId: number,
  schoolId: string,
  grade: string,
  values: { reason: string },
): Promise<ActionResult> {
  return act(async (visitor) => void (await removeGrade(visitor, roundId, { schoolId, grade }, values)));
}

export async function removeSchoolAction(
  roundId: number,
  schoolId: string,
  values: { reason: string },
): Promise<ActionResult<string>> {
  return act(async (visitor) => {
    await removeSchool(visitor, roundId, schoolId, values);
    return `/admin/rounds/${roundId}/schools`;
  });
}

export async function closeSchoolAction(
  roundId: number,
  values: ClosingValues,
  confirmed: boolean,
): Promise<ActionResult<Preview>> {
  return act((visitor) => closeSchool(visitor, roundId, values, confirmed));
}
