"use server";

import type { ChildRecordValues, MergeValues } from "@/lib/domain/households/record-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Preview } from "@/lib/domain/platform/preview";
import { act } from "@/lib/server/access/boundary";
import { correctChild } from "@/lib/server/applications/correct-child";
import { dismissMatch } from "@/lib/server/casework/duplicates";
import { eraseHousehold } from "@/lib/server/records/erase";
import { mergeChildren } from "@/lib/server/records/merge-children";

type Previewed = Promise<ActionResult<Preview>>;

export async function correctRecordAction(
  applicationId: string,
  values: ChildRecordValues,
  confirmed: boolean,
): Previewed {
  return act((visitor) => correctChild(visitor, applicationId, values, confirmed));
}

export async function mergeAction(pair: [string, string], values: MergeValues, confirmed: boolean): Previewed {
  return act((visitor) => mergeChildren(visitor, pair, values, confirmed));
}

export async function dismissMatchAction(applicationIds: string[], values: { reason: string }): Promise<ActionResult> {
  return act((visitor) => dismissMatch(visitor, applicationIds, values));
}

export async function eraseHouseholdAction(
  applicationId: string,
  values: { reason: string },
  confirmed: boolean,
): Previewed {
  return act((visitor) => eraseHousehold(visitor, applicationId, values, confirmed));
}
