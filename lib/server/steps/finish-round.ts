import "server-only";
import type { Actor } from "../access/actor";
import { makeMove } from "./make-move";

export function finishRound(actor: Actor, roundId: number): Promise<boolean> {
  return makeMove(actor, roundId, "finish", async () => ({ action: "round.finished" }));
}
