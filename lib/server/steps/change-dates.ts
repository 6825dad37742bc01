import "server-only";
import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { rounds } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import {
  draftForm,
  extensionForm,
  reopeningForm,
  resultsDateForm,
  type DraftValues,
  type ExtensionValues,
  type ReopeningValues,
} from "@/lib/domain/rounds/round-forms";
import { hasReached } from "@/lib/domain/rounds/round-states";
import type { Actor } from "../access/actor";
import { getDistrict } from "../district/get-district";
import { hasPassed } from "../platform/clock";
import { changeRound } from "./change-round";
import { makeMove } from "./make-move";
import { scheduleMove } from "./schedule-move";

const zone = async (tx: Transaction): Promise<string> => (await getDistrict(tx)).timeZone;

export async function requireFuture(tx: Transaction, dates: { opensAt?: Date | null; closesAt: Date }): Promise<void> {
  if (await hasPassed(tx, dates.closesAt)) throw new InputError("That deadline has passed. Choose a later one.");
  // A mistyped year would otherwise open the round at once, and lock its policy.
  if (dates.opensAt && (await hasPassed(tx, dates.opensAt))) {
    throw new InputError("That opening time has passed. Choose a later one, or leave it empty and open by hand.");
  }
}

export function saveDraft(actor: Actor, roundId: number, values: DraftValues): Promise<void> {
  return changeRound(actor, roundId, async (tx, round) => {
    if (round.state !== "draft") throw new InputError("The round has opened. Reload to see what can still change.");
    const details = draftForm(await zone(tx)).parse(values);
    await requireFuture(tx, details);
    if (details.opensAt) await scheduleMove(tx, roundId, "open", details.opensAt);
    return { action: "round.dates_changed", details };
  });
}

export function extendDeadline(actor: Actor, roundId: number, values: ExtensionValues): Promise<void> {
  return changeRound(actor, roundId, async (tx, round) => {
    if (round.state !== "open") throw new InputError("Only an open round can be extended. Reload this page.");
    const dates = extensionForm(await zone(tx)).parse(values);
    if (dates.closesAt <= round.closesAt) {
      throw new InputError("Families were told the present deadline, so the new one must be later.");
    }
    await requireFuture(tx, dates);
    await scheduleMove(tx, roundId, "close", dates.closesAt);
    return { action: "round.extended", details: dates };
  });
}

export async function reopenRound(actor: Actor, roundId: number, values: ReopeningValues): Promise<void> {
  const reopened = await makeMove(actor, roundId, "reopen", async (tx) => {
    const { reason, ...dates } = reopeningForm(await zone(tx)).parse(values);
    await requireFuture(tx, dates);
    await tx.update(rounds).set(dates).where(eq(rounds.id, roundId));
    await scheduleMove(tx, roundId, "close", dates.closesAt);
    return { action: "round.reopened", reason, details: dates };
  });
  if (!reopened) throw new InputError("The round is open already. Reload this page to see its deadline.");
}

export function saveResultsDate(actor: Actor, roundId: number, values: { resultsAt: string }): Promise<void> {
  return changeRound(actor, roundId, async (tx, round) => {
    if (hasReached(round.state, "published")) throw new InputError("The results are published already.");
    const { resultsAt } = resultsDateForm(await zone(tx)).parse(values);
    if (resultsAt && resultsAt <= round.closesAt) throw new InputError("Results must follow the deadline.");
    return { action: "round.dates_changed", details: { resultsAt } };
  });
}
