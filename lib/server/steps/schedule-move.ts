import "server-only";
import type { Transaction } from "@/db/client";
import { enqueue } from "../platform/jobs";

/** Replaces any earlier time for the move. The job checks the round's dates again, so one left behind does nothing. */
export function scheduleMove(tx: Transaction, roundId: number, move: "open" | "close", runAt: Date): Promise<void> {
  return enqueue(tx, "keepSchedule", { roundId, move }, { runAt, key: `${move} round ${roundId}`, priority: -1 });
}
