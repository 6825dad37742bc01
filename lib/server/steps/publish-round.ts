import "server-only";
import { eq } from "drizzle-orm";
import { publications, publishRequests, rounds } from "@/db/schema";
import { InputError } from "@/lib/domain/platform/input-error";
import { reviewChances } from "@/lib/server/chances/estimate-chances";
import type { Actor } from "../access/actor";
import { newestSnapshot } from "../lottery/stored-snapshot";
import { found } from "../platform/errors";
import { SeatBook } from "../seats/seat-book";
import { readRoundInputs } from "../seats/shares";
import { startSeats } from "../seats/start-seats";
import { lockYear } from "../years/year";
import { makeMove, type Report } from "./make-move";
import { hashOfSnapshot } from "@/lib/domain/lottery/snapshot-text";

export function publishRound(actor: Actor, roundId: number, report?: Report): Promise<boolean> {
  return makeMove(actor, roundId, "publish", async (tx, round) => {
    const { hash, runId } = found(await newestSnapshot(tx, roundId));
    if (runId === null)
      throw new InputError("The newest snapshot has no verified run, so there is nothing to publish.");

    const [request] = await tx.delete(publishRequests).where(eq(publishRequests.roundId, roundId)).returning();
    if (request && request.runId !== runId) {
      throw new InputError("The match was run again after publishing was requested. Review the new results first.");
    }
    if (round.needsSecondAdmin && !request?.approvedBy) {
      throw new InputError("A second admin must approve before this round is published.");
    }

    await lockYear(tx, round.yearId, "exclusive");
    await report?.("Checking that nothing has changed since the match", 20);
    const inputs = await readRoundInputs(tx, round);
    if (hashOfSnapshot(inputs.snapshot) !== hash) {
      throw new InputError("Seats, lists or priorities have changed since the match, so its results are stale.");
    }
    await tx.insert(publications).values({ roundId, runId });
    await report?.("Giving out seats and starting the waiting lists", 50);
    // Before the book is written, as late applicants stand behind a round for as long as it is under way.
    await tx.update(rounds).set({ state: "published" }).where(eq(rounds.id, roundId));
    await SeatBook.change(tx, actor, round.yearId, (book) => startSeats(book, round, runId, inputs));
    await reviewChances(tx, roundId);
    return { action: "round.published", details: { runId, approvedBy: request?.approvedBy ?? undefined } };
  });
}
