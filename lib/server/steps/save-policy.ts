import "server-only";
import { requirePolicyFits } from "@/lib/domain/schools/policy-fit";
import { InputError } from "@/lib/domain/platform/input-error";
import { policyForm, type PolicyValues } from "@/lib/domain/rounds/policy-form";
import type { Actor } from "../access/actor";
import { loadSchools } from "../schools/load-schools";
import { changeRound } from "./change-round";

export function savePolicy(actor: Actor, roundId: number, values: PolicyValues): Promise<void> {
  return changeRound(actor, roundId, async (tx, round) => {
    if (round.state !== "draft")
      throw new InputError(
        "The round has opened, so its policy is public and locked. It can change only by an amendment.",
      );
    const policy = policyForm.parse(values);
    requirePolicyFits(policy, await loadSchools(tx, roundId));
    return { action: "round.policy_changed", details: { policy } };
  });
}
