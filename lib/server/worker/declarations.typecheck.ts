import "server-only";
import type { Transaction } from "@/db/client";
import type { Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { runRoundJob } from "../steps/run-round-job";
import { scheduleJob } from "../steps/schedule-move";
import { handle } from "./tasks";

/** Never run. The type checker fails if any of these mistakes comes to compile. */
export function mistakes(tx: Transaction, actor: Actor): unknown[] {
  return [
    // @ts-expect-error -- No event has this name.
    recordAudit(tx, actor, { action: "round.openend", roundId: 1, details: { commitment: "" } }),
    // @ts-expect-error -- It lacks its reason.
    recordAudit(tx, actor, { action: "round.reopened", roundId: 1, details: { closesAt: new Date() } }),
    // @ts-expect-error -- Its details lack the seed.
    recordAudit(tx, actor, { action: "round.drawn", roundId: 1, details: { publicValue: "" } }),
    // @ts-expect-error -- The payload has no such move.
    scheduleJob.enqueue(tx, { roundId: 1, move: "freeze" }),
    // @ts-expect-error -- This is another job's handler.
    handle(scheduleJob, runRoundJob),
  ];
}
