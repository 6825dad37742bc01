"use server";
import type { DistrictValues } from "@/lib/domain/district/district-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { saveDistrict } from "@/lib/server/district/save-district";

export async function saveDistrictAction(values: DistrictValues): Promise<ActionResult> {
  return act((visitor) => saveDistrict(visitor, values));
}
