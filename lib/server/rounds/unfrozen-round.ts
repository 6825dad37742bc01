import "server-only";
import type { Transaction } from "@/db/client";
import { InputError } from "@/lib/domain/platform/input-error";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { Refusal } from "../platform/errors";
import { lockRound, type Round } from "./round";

export function refuseIfFinished(round: Round): Round {
  if (round.state === "finished") throw new Refusal("finished");
  return round;
}

export function refuseIfFrozen(round: Round): Round {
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
    throw new InputError("Families have seen this round’s schools, so give a reason. It is kept in the audit log.");
  return reason || undefined;
}
