"use server";
import type { z } from "zod";
import type { ApplicationValues } from "@/lib/domain/applications/office-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { EdFiValues } from "@/lib/domain/seats/ed-fi-form";
import type { addSeatsForm, offerRulesForm, placementForm } from "@/lib/domain/seats/seat-forms";
import { act } from "@/lib/server/access/boundary";
import { findChild } from "@/lib/server/applications/application";
import { enterPaperApplication } from "@/lib/server/applications/paper-applications";
import { getRound } from "@/lib/server/rounds/round";
import { saveEdFiCodes } from "@/lib/server/seats/ed-fi-codes";
import { enterLateListNow } from "@/lib/server/seats/late-lists";
import {
  addSeats,
  placeChild,
  releaseBatch,
  releaseSeat,
  releaseUnanswered,
  saveOfferRules,
} from "@/lib/server/seats/manage-seats";
import { startOfferClock } from "@/lib/server/seats/seat-chores";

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

export async function enterLateChildAction(roundId: number, values: ApplicationValues): Promise<ActionResult<string>> {
  return act(async (visitor) => {
    const child = await findChild(await enterPaperApplication(visitor, roundId, values, true));
    await enterLateListNow(child.id);
    return `/admin/rounds/${child.roundId}/${(await getRound(child.roundId)).state === "published" ? "seats" : "applicants"}/${child.id}`;
  });
}

export async function releaseSeatAction(
  applicationId: string,
  seatId: number,
  values: { reason: string },
): Promise<ActionResult> {
  return act((visitor) => releaseSeat(visitor, applicationId, seatId, values));
}

export async function startOfferClockAction(applicationId: string): Promise<ActionResult> {
  return act((visitor) => startOfferClock(visitor, applicationId));
}

export async function saveEdFiCodesAction(roundId: number, values: EdFiValues): Promise<ActionResult> {
  return act((visitor) => saveEdFiCodes(visitor, roundId, values));
}
