"use server";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Preview } from "@/lib/domain/platform/preview";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { PolicyAmendmentValues, PolicyValues } from "@/lib/domain/rounds/policy-form";
import type * as forms from "@/lib/domain/rounds/round-forms";
import { act } from "@/lib/server/access/boundary";
import { findApplicationId } from "@/lib/server/results/review-results";
import { amendPolicy } from "@/lib/server/steps/amend-policy";
import { cancelRound } from "@/lib/server/steps/cancel-round";
import { extendDeadline, reopenRound, saveDraft, saveResultsDate } from "@/lib/server/steps/change-dates";
import { closeRound } from "@/lib/server/steps/close-round";
import { createRound } from "@/lib/server/steps/create-round";
import { openRound } from "@/lib/server/steps/open-round";
import { type PolicyUpload, readPolicyFile } from "@/lib/server/steps/read-policy-file";
import { approvePublishing, cancelPublishing, requestPublishing } from "@/lib/server/steps/request-publishing";
import { savePolicy } from "@/lib/server/steps/save-policy";
import { pasteBeacon, startDraw, startMove, startRehearsal } from "@/lib/server/steps/start-steps";

type Done = Promise<ActionResult>;
type Next = Promise<ActionResult<string>>;

export async function createRoundAction(values: forms.NewRoundValues): Next {
  return act(async (visitor) => `/admin/rounds/${await createRound(visitor, values)}`);
}

export async function saveDraftAction(roundId: number, values: forms.DraftValues): Done {
  return act((visitor) => saveDraft(visitor, roundId, values));
}

export async function extendAction(roundId: number, values: forms.NewDeadlineValues): Done {
  return act((visitor) => extendDeadline(visitor, roundId, values));
}

export async function reopenAction(roundId: number, values: forms.NewDeadlineValues): Done {
  return act((visitor) => reopenRound(visitor, roundId, values));
}

export async function saveResultsDateAction(roundId: number, values: { resultsAt: string }): Done {
  return act((visitor) => saveResultsDate(visitor, roundId, values));
}

export async function savePolicyAction(roundId: number, values: PolicyValues): Done {
  return act((visitor) => savePolicy(visitor, roundId, values));
}

export async function readPolicyFileAction(roundId: number, file: PolicyUpload): Promise<ActionResult<Policy>> {
  return act((visitor) => readPolicyFile(visitor, roundId, file));
}

export async function openAction(roundId: number): Done {
  return act(async (visitor) => void (await openRound(visitor, roundId)));
}

export async function closeAction(roundId: number): Done {
  return act(async (visitor) => void (await closeRound(visitor, roundId)));
}

export async function rehearseAction(roundId: number): Done {
  return act((visitor) => startRehearsal(visitor, roundId));
}

export async function drawAction(roundId: number, values: forms.DrawValues): Done {
  return act((visitor) => startDraw(visitor, roundId, values));
}

export async function pasteBeaconAction(roundId: number, values: { pasted: string }): Done {
  return act((visitor) => pasteBeacon(visitor, roundId, values));
}

export async function matchAction(roundId: number): Done {
  return act((visitor) => startMove(visitor, roundId, "match"));
}

export async function previewAction(roundId: number, values: { studentId: string }): Next {
  return act(
    async (visitor) => `/admin/rounds/${roundId}/results/${await findApplicationId(visitor, roundId, values)}`,
  );
}

export async function requestPublishingAction(roundId: number, runId: number, values: forms.PublishValues): Done {
  return act((visitor) => requestPublishing(visitor, roundId, runId, values));
}

export async function approvePublishingAction(roundId: number, requestId: string): Done {
  return act((visitor) => approvePublishing(visitor, roundId, requestId));
}

export async function cancelPublishingAction(roundId: number): Done {
  return act((visitor) => cancelPublishing(visitor, roundId));
}

export async function amendPolicyAction(
  roundId: number,
  values: PolicyAmendmentValues,
  confirmed: boolean,
): Promise<ActionResult<Preview>> {
  return act((visitor) => amendPolicy(visitor, roundId, values, confirmed));
}

export async function cancelRoundAction(
  roundId: number,
  values: { reason: string },
  confirmed: boolean,
): Promise<ActionResult<Preview>> {
  return act((visitor) => cancelRound(visitor, roundId, values, confirmed));
}
