"use server";

import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import {
  beginEnrolment,
  type Enrolment,
  finishEnrolment,
  passFactor,
  removeFactor,
} from "@/lib/server/sign-in/second-factor";

export async function beginEnrolmentAction(): Promise<ActionResult<Enrolment>> {
  return act(beginEnrolment);
}

export async function finishEnrolmentAction(values: { code: string }): Promise<ActionResult<string[]>> {
  return act((visitor) => finishEnrolment(visitor, values));
}

export async function passFactorAction(values: { code: string }): Promise<ActionResult> {
  return act((visitor) => passFactor(visitor, values));
}

export async function removeOwnFactorAction(): Promise<ActionResult> {
  return act(async (visitor) => void (await removeFactor(visitor, visitor.email)));
}
