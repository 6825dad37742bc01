import "server-only";
import { desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { amendments, rounds } from "@/db/schema";
import { isOver } from "@/lib/domain/rounds/round-states";
import { found } from "../platform/errors";
import { getRound, roundColumns, type Round } from "./round";

/** Every round that has opened: those taking lists first, then the newest. */
export function listPublicRounds(): Promise<Round[]> {
  return db()
    .select(roundColumns)
    .from(rounds)
    .where(roundColumns.isPublic)
    .orderBy(sql`${roundColumns.acceptsLists} desc`, eq(rounds.state, "cancelled"), desc(rounds.id));
}

export async function getPublicRound(roundId: number | string): Promise<Round> {
  const round = await getRound(roundId);
  return found(round.isPublic ? round : null);
}

/** The round that an address names, or else the one that matters most now; and those that a visitor can choose among. */
export async function choosePublicRound(wanted: string): Promise<{ round: Round | undefined; choices: Round[] }> {
  const all = await listPublicRounds();
  const round = all.find(({ id }) => String(id) === wanted) ?? all[0];
  return { round, choices: all.filter((each) => each === round || !isOver(each.state)) };
}

export type Amendment = typeof amendments.$inferSelect;

/** Oldest first. Holding the round shows that the caller may see it. */
export function listAmendments(round: Pick<Round, "id">): Promise<Amendment[]> {
  return db().select().from(amendments).where(eq(amendments.roundId, round.id)).orderBy(amendments.id);
}
