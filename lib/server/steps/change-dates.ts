import "server-only";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { rounds } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import {
  draftForm,
  newDeadlineForm,
  resultsDateForm,
  type DraftValues,
  type NewDeadlineValues,
} from "@/lib/domain/rounds/round-forms";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { authorize, type Actor } from "../access/actor";
import { getDistrict } from "../district/get-district";
import { recordAudit } from "../platform/audit";
import { hasPassed } from "../platform/clock";
import { lockRound } from "../rounds/round";
import { refuseIfFinished } from "../rounds/unfrozen-round";
import { amend } from "./amend-round";
import { changeRound } from "./change-round";
import { isStillToMake } from "./make-move";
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

export function saveResultsDate(actor: Actor, roundId: number, values: { resultsAt: string }): Promise<void> {
  return changeRound(actor, roundId, async (tx, round) => {
    refuseIfFinished(round);
    if (hasReached(round.state, "published")) throw new InputError("The results are published already.");
    const { resultsAt } = resultsDateForm(await zone(tx)).parse(values);
    if (resultsAt && resultsAt <= round.closesAt) throw new InputError("Results must follow the deadline.");
    return { action: "round.dates_changed", details: { resultsAt } };
  });
}

/** Gives families more time, as an amendment. */
async function moveDeadline(
  actor: Actor,
  roundId: number,
  values: NewDeadlineValues,
  from: "open" | "closed",
): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  await db().transaction(async (tx) => {
    const round = await lockRound(tx, roundId, "exclusive");
    if (from === "closed" && !isStillToMake(round, "reopen"))
      throw new InputError("The round is open already. Reload this page to see its deadline.");
    if (round.state !== from) throw new InputError("Only an open round can be extended. Reload this page.");
    const { reason, ...dates } = newDeadlineForm(await zone(tx)).parse(values);
    if (from === "open" && dates.closesAt <= round.closesAt)
      throw new InputError("Families were told the present deadline, so the new one must be later.");
    await requireFuture(tx, dates);
    await amend(tx, actor, round, reason, () =>
      tx
        .update(rounds)
        .set({ ...dates, state: "open" })
        .where(eq(rounds.id, roundId)),
    );
    await scheduleMove(tx, roundId, "close", dates.closesAt);
    await recordAudit(tx, actor, {
      action: from === "open" ? "round.extended" : "round.reopened",
      roundId,
      reason,
      details: dates,
    });
  });
}

export function extendDeadline(actor: Actor, roundId: number, values: NewDeadlineValues): Promise<void> {
  return moveDeadline(actor, roundId, values, "open");
}

export function reopenRound(actor: Actor, roundId: number, values: NewDeadlineValues): Promise<void> {
  return moveDeadline(actor, roundId, values, "closed");
}
