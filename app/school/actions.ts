"use server";

import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { ProfileValues } from "@/lib/domain/schools/school-forms";
import type { Attendance } from "@/lib/domain/seats/seats";
import { act } from "@/lib/server/access/boundary";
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
