import "server-only";
import { desc, ne, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { rounds } from "@/db/schema";
import { found } from "../platform/errors";
import { getRound, roundColumns, type Round } from "./round";

/** Every round that has opened: those taking lists first, then the newest. */
export function listPublicRounds(): Promise<Round[]> {
  return db()
    .select(roundColumns)
    .from(rounds)
    .where(ne(rounds.state, "draft"))
    .orderBy(sql`${roundColumns.acceptsLists} desc`, desc(rounds.id));
}

export async function getPublicRound(roundId: number | string): Promise<Round> {
  const round = await getRound(roundId);
  return found(round.state === "draft" ? null : round);
}

/** The round that an address names, or else the one that matters most now. */
export async function choosePublicRound(wanted: string): Promise<Round | undefined> {
  const all = await listPublicRounds();
  return all.find(({ id }) => String(id) === wanted) ?? all[0];
}
