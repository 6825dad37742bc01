"use server";
import type { z } from "zod";
import type { ChildValues } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { addSeatsForm, offerRulesForm, placementForm } from "@/lib/domain/seats/seat-forms";
import { act } from "@/lib/server/access/boundary";
import { enterLateChild } from "@/lib/server/applications/child-details";
import { addSeats, placeChild, releaseBatch, releaseUnanswered, saveOfferRules } from "@/lib/server/seats/manage-seats";
import { startOfferClock } from "@/lib/server/seats/untold-offers";

export async function saveOfferRulesAction(
  roundId: number,
  values: z.input<typeof offerRulesForm>,
): Promise<ActionResult> {
  return act((visitor) => saveOfferRules(visitor, roundId, values));
}

export async function releaseBatchAction(roundId: number): Promise<ActionResult<string>> {
  return act(async (visitor) => `/admin/rounds/${roundId}/seats?offered=${await releaseBatch(visitor, roundId)}`);
}

export async function releaseUnansweredAction(roundId: number): Promise<ActionResult<string>> {
  return act(async (visitor) => `/admin/rounds/${roundId}/seats?released=${await releaseUnanswered(visitor, roundId)}`);
}

export async function addSeatsAction(
  roundId: number,
  grade: string,
  schoolId: string,
  values: z.input<typeof addSeatsForm>,
): Promise<ActionResult> {
  return act((visitor) => addSeats(visitor, roundId, grade, schoolId, values));
}

export async function placeChildAction(
  applicationId: string,
  values: z.input<typeof placementForm>,
): Promise<ActionResult> {
  return act((visitor) => placeChild(visitor, applicationId, values));
}

export async function enterLateChildAction(roundId: number, values: ChildValues): Promise<ActionResult<string>> {
  return act(async (visitor) => `/admin/rounds/${roundId}/seats/${await enterLateChild(visitor, roundId, values)}`);
}

export async function startOfferClockAction(applicationId: string): Promise<ActionResult> {
  return act((visitor) => startOfferClock(visitor, applicationId));
}
