import "server-only";
import { eq, sql } from "drizzle-orm";
import { db, one, type Queryable, type Transaction } from "@/db/client";
import { roundStreets } from "@/db/schema";
import { sha256 } from "@/lib/domain/platform/sha256";
import { walksByStreets } from "@/lib/domain/rounds/policy";
import { type StreetLine, StreetMap } from "@/lib/domain/schools/street-map";
import type { Round } from "@/lib/server/rounds/round";

/** A city's network takes seconds to build, so each process keeps the last few, by the digest of their lines. */
const built = new Map<string, StreetMap>();
const MAPS_KEPT = 3;

const ofRound = (roundId: number) => eq(roundStreets.roundId, roundId);

export async function streetsOnFile(
  from: Queryable,
  roundId: number,
): Promise<{ digest: string; count: number } | undefined> {
  return (
    await from
      .select({ digest: roundStreets.digest, count: roundStreets.count })
      .from(roundStreets)
      .where(ofRound(roundId))
  )[0];
}

/** Null unless the round measures walks along streets, and has them. */
export async function loadStreets(
  from: Queryable,
  { id, policy }: Pick<Round, "id" | "policy">,
): Promise<StreetMap | null> {
  const stored = walksByStreets(policy) && (await streetsOnFile(from, id));
  if (!stored) return null;
  const known = built.get(stored.digest);
  if (known) return known;
  const { digest, lines } = one(await from.select().from(roundStreets).where(ofRound(id)));
  // Another request may have built it while this one waited for the lines.
  const streets = built.get(digest) ?? new StreetMap(JSON.parse(lines) as StreetLine[]);
  built.set(digest, streets);
  if (built.size > MAPS_KEPT) built.delete(built.keys().next().value!);
  return streets;
}

export function streetsRow(roundId: number, streets: StreetLine[]): typeof roundStreets.$inferInsert {
  const lines = JSON.stringify(streets);
  return { roundId, digest: sha256(lines), count: streets.length, lines };
}

export async function storeStreets(tx: Transaction, row: typeof roundStreets.$inferInsert): Promise<void> {
  await tx.delete(roundStreets).where(ofRound(row.roundId));
  await tx.insert(roundStreets).values(row);
}

export async function copyStreets(tx: Transaction, fromRoundId: number, toRoundId: number): Promise<void> {
  await tx.execute(
    sql`insert into round_streets (round_id, digest, count, lines) select ${toRoundId}, digest, count, lines from round_streets where round_id = ${fromRoundId}`,
  );
}

/** For pages. Streets are public, so anyone who may see the round may have them. */
export const streetsOf = (round: Pick<Round, "id" | "policy">): Promise<StreetMap | null> => loadStreets(db(), round);
