import "server-only";
import { eq, sql } from "drizzle-orm";
import { rounds } from "@/db/schema";
import { SCHEDULE, type Actor } from "../access/actor";
import { makeMove } from "./make-move";

export function closeRound(actor: Actor, roundId: number): Promise<boolean> {
  return makeMove(actor, roundId, "close", async (tx, round) => {
    // Checked under the round's lock, so that an extension made in the last second stands.
    if (actor === SCHEDULE && round.acceptsLists) return "not due";
    // After an early close, families must be told the moment at which lists really stopped.
    await tx
      .update(rounds)
      .set({ closesAt: sql`least(${rounds.closesAt}, clock_timestamp())` })
      .where(eq(rounds.id, roundId));
    return { action: "round.closed" };
  });
}
