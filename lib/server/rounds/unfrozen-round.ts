import "server-only";
import type { Transaction } from "@/db/client";
import { InputError } from "@/lib/domain/platform/input-error";
import { hasReached, isOver } from "@/lib/domain/rounds/round-states";
import { Refusal } from "../platform/errors";
import { lockRound, type Round } from "./round";

export function refuseIfFinished(round: Round): Round {
  if (isOver(round.state)) throw new Refusal("finished");
  return round;
}

export function refuseIfFrozen(round: Round): Round {
  if (round.state === "cancelled") throw new InputError("This round is cancelled, and can no longer change.");
  if (hasReached(round.state, "frozen"))
    throw new InputError("This round is frozen, so its schools and applications can no longer be changed here.");
  return round;
}

export async function lockUnfrozenRound(
  tx: Transaction,
  roundId: number,
  mode: "shared" | "exclusive",
): Promise<Round> {
  return refuseIfFrozen(await lockRound(tx, roundId, mode));
}

/** Families have seen a round's schools once it opens, so from then on a change to them must say why. */
export function reasonOnceOpen(round: Round, reason: string): string | undefined {
  if (round.state !== "draft" && reason === "")
    throw new InputError("Families have seen this round’s schools, so give a reason. It goes on the public record.");
  return reason || undefined;
}
