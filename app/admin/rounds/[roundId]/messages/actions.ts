"use server";

import type { MessageValues } from "@/lib/domain/casework/message-form";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Preview } from "@/lib/domain/platform/preview";
import { act } from "@/lib/server/access/boundary";
import { sendMessage } from "@/lib/server/casework/send-message";

export async function sendMessageAction(
  roundId: number,
  values: MessageValues,
  confirmed: boolean,
): Promise<ActionResult<Preview>> {
  return act((visitor) => sendMessage(visitor, roundId, values, confirmed));
}
