import "server-only";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Actor } from "../access/actor";
import { readLiveInputs, storeSnapshot } from "../lottery/store-snapshot";
import { makeMove, type Report } from "./make-move";

export function freezeRound(actor: Actor, roundId: number, report?: Report): Promise<boolean> {
  return makeMove(actor, roundId, "freeze", async (tx, round) => {
    await report?.("Computing every child’s tiers", 10);
    const inputs = await readLiveInputs(tx, round);
    if (inputs.applicants.length === 0)
      throw new InputError("Nobody has applied. Import applications or reopen the round.");
    await report?.("Storing the snapshot", 40);
    const { hash } = await storeSnapshot(tx, round, inputs, null);
    return { action: "round.frozen", details: { hash, children: inputs.applicants.length } };
  });
}
