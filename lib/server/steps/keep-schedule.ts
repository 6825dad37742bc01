import "server-only";
import { db } from "@/db/client";
import { InputError } from "@/lib/domain/platform/input-error";
import { SCHEDULE } from "../access/actor";
import { recordAudit } from "../platform/audit";
import type { PayloadOf } from "../platform/jobs";
import { getRound } from "../rounds/round";
import { closeRound } from "./close-round";
import { openRound } from "./open-round";
import { scheduleJob } from "./schedule-move";

/** The job that opens or closes a round when its time has come. */
export async function keepSchedule({ roundId, move }: PayloadOf<typeof scheduleJob>): Promise<void> {
  if ((await getRound(roundId)).state === "cancelled") return;
  try {
    await (move === "open" ? openRound : closeRound)(SCHEDULE, roundId);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Trying again would not help. The round's overview shows that it missed its time.
    await recordAudit(db(), SCHEDULE, { action: `round.${move}_failed`, roundId, reason: error.message });
  }
}
