"use server";

import type { ScoreValues } from "@/lib/domain/applications/score-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { AttributeValues, ProfileValues } from "@/lib/domain/schools/school-forms";
import type { Attendance } from "@/lib/domain/seats/seats";
import { act } from "@/lib/server/access/boundary";
import { enterScore } from "@/lib/server/applications/scores";
import { removeAttribute, saveAttribute } from "@/lib/server/schools/attributes";
import { removePhoto } from "@/lib/server/schools/photos";
import { saveProfile } from "@/lib/server/schools/profiles";
import { markAttendance } from "@/lib/server/seats/school-desk";

export async function markAttendanceAction(
  schoolId: string,
  seatId: number,
  attendance: Attendance | null,
): Promise<ActionResult> {
  return act((visitor) => markAttendance(visitor, schoolId, seatId, attendance));
}

export async function saveProfileAction(schoolId: string, values: ProfileValues): Promise<ActionResult> {
  return act((visitor) => saveProfile(visitor, schoolId, values));
}

export async function removePhotoAction(schoolId: string, photoId: string): Promise<ActionResult> {
  return act((visitor) => removePhoto(visitor, schoolId, photoId));
}

export async function saveAttributeAction(values: AttributeValues): Promise<ActionResult> {
  return act((visitor) => saveAttribute(visitor, values));
}

export async function removeAttributeAction(id: string): Promise<ActionResult> {
  return act((visitor) => removeAttribute(visitor, id));
}

export async function enterScoreAction(schoolId: string, roundId: number, values: ScoreValues): Promise<ActionResult> {
  return act((visitor) => enterScore(visitor, schoolId, roundId, values));
}
