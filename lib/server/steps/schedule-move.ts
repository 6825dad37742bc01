import "server-only";
import type { Transaction } from "@/db/client";
import { defineJob } from "../platform/jobs";

export const scheduleJob = defineJob<{ roundId: number; move: "open" | "close" }>("keepSchedule", { priority: -1 });

/** Replaces any earlier time for the move. The job checks the round's dates again, so one left behind does nothing. */
export function scheduleMove(tx: Transaction, roundId: number, move: "open" | "close", runAt: Date): Promise<void> {
  return scheduleJob.enqueue(tx, { roundId, move }, { runAt, key: `${move} round ${roundId}` });
}
