import "server-only";
import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications, rounds } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import type { Applicant } from "@/lib/domain/applications/applicant";
import { priorityAt, priorityFinder } from "@/lib/domain/applications/priorities";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Preview } from "@/lib/domain/platform/preview";
import { type Policy, tierLadder } from "@/lib/domain/rounds/policy";
import { type PolicyAmendmentValues, policyForm } from "@/lib/domain/rounds/policy-form";
import { requirePolicyFits, requireStreets } from "@/lib/domain/schools/policy-fit";
import type { School } from "@/lib/domain/schools/school";
import { toldReasonForm } from "@/lib/domain/seats/seat-forms";
import { factColumns } from "@/lib/files/applications/application-columns";
import { loadStreets, streetsOnFile } from "@/lib/server/schools/round-streets";
import { type Actor, authorize } from "../access/actor";
import { loadApplicants } from "../applications/load-applicants";
import { previewOrApply } from "../platform/preview";
import type { Round } from "../rounds/round";
import { lockUnfrozenRound } from "../rounds/unfrozen-round";
import { loadSchools } from "../schools/load-schools";
import { amend } from "./amend-round";

/** The children whose tier differs under the new policy at a school that they list. */
async function retiered(tx: Transaction, round: Round, policy: Policy, schools: School[]): Promise<number> {
  const streets = (await loadStreets(tx, round)) ?? (await loadStreets(tx, { ...round, policy }));
  const [was, now] = [round.policy, policy].map((each) => {
    const [prioritiesOf, ladder] = [priorityFinder(schools, each, streets), tierLadder(each)];
    return (child: Applicant): string => {
      const priorities = prioritiesOf(child);
      return JSON.stringify(
        child.ranking.map((id) => priorityAt(priorities, id).tier).map((tier) => [tier, ladder[tier - 1]]),
      );
    };
  });
  return (await loadApplicants(tx, round)).filter((child) => was!(child) !== now!(child)).length;
}

/** The policy's own form allows nothing that would make honest ranking unsafe. */
export async function amendPolicy(
  actor: Actor,
  roundId: number,
  values: PolicyAmendmentValues,
  confirmed: boolean,
): Promise<Preview> {
  authorize(actor, "manage", onRound(roundId));
  const [policy, { reason }] = [policyForm.parse(values), toldReasonForm.parse(values)];
  return previewOrApply(confirmed, async (tx) => {
    const round = await lockUnfrozenRound(tx, roundId, "exclusive");
    if (round.state === "draft") throw new InputError("A draft needs no amendment. Change it under Policy.");
    if (isDeepStrictEqual(policy, round.policy)) throw new InputError("This is the policy that the round has.");
    const schools = await loadSchools(tx, roundId);
    requirePolicyFits(policy, schools);
    requireStreets(policy, Boolean(await streetsOnFile(tx, roundId)));
    const known = factColumns(round.policy).map(({ name }) => name);
    const newFacts = factColumns(policy).some(({ name }) => !known.includes(name));
    const { effects, ...preview } = await amend(tx, actor, round, reason, async () => {
      await tx.update(rounds).set({ policy }).where(eq(rounds.id, roundId));
      if (newFacts) await tx.update(applications).set({ factsStated: false }).where(eq(applications.roundId, roundId));
    });
    const changed = `Children whose tier changes at a school that they list: ${await retiered(tx, round, policy, schools)}.`;
    return {
      ...preview,
      effects: [changed, ...effects, ...(newFacts ? ["Nobody meets a new fact until you import or enter it."] : [])],
    };
  });
}
