import "server-only";
import { parseChunked } from "@discoveryjs/json-ext";
import { desc, eq, sql } from "drizzle-orm";
import { one, type Queryable, type Transaction } from "@/db/client";
import { copyText, escaped } from "@/db/copy";
import { snapshots } from "@/db/schema";
import { snapshotPieces } from "@/lib/domain/lottery/snapshot-text";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { startSha256 } from "@/lib/domain/platform/sha256";
import { inMegabytes } from "@/lib/files/formats/limits";
import { InputError } from "@/lib/domain/platform/input-error";

/** PostgreSQL holds no longer value. */
const MOST_BYTES = 1_000_000_000;
/** Well under the longest string that Node can hold. */
const CHARACTERS_PER_READ = 100_000_000;

/** Writes a snapshot's text without ever holding it whole. The caller holds the round's lock. */
export async function writeSnapshotBody(
  tx: Transaction,
  { roundId, snapshot, reason }: { roundId: number; snapshot: Snapshot; reason: string | null },
  mostBytes = MOST_BYTES,
): Promise<{ id: number; hash: string }> {
  function* row(): Generator<string> {
    const hash = startSha256();
    let bytes = 0;
    yield `${roundId}\t${reason === null ? "\\N" : escaped(reason)}\t`;
    for (const piece of snapshotPieces(snapshot)) {
      const cell = escaped(piece);
      if ((bytes += Buffer.byteLength(cell)) > mostBytes)
        throw new InputError(
          `This round’s lists and tiers come to more than ${inMegabytes(mostBytes)}, which is all that one round can hold. Cancel it and run smaller rounds, such as one for each grade.`,
        );
      hash.add(piece);
      yield cell;
    }
    yield `\t${hash.finish()}\n`;
  }
  await copyText(tx, snapshots, ["roundId", "reason", "body", "hash"], row());
  const stored = tx.select({ id: snapshots.id, hash: snapshots.hash }).from(snapshots);
  return one(await stored.where(eq(snapshots.roundId, roundId)).orderBy(desc(snapshots.id)).limit(1));
}

export async function readSnapshotBody(
  from: Queryable,
  snapshotId: number,
  characters = CHARACTERS_PER_READ,
): Promise<Snapshot> {
  const pieces = await from.execute<{ text: string }>(sql`
    select case when octet_length(body) <= ${characters}::int then body else substr(body, start, ${characters}::int) end as text
    from snapshots, generate_series(1, octet_length(body), ${characters}::int) start where id = ${snapshotId} order by start`);
  const texts = pieces.map(({ text }) => text);
  return (texts.length === 1 ? JSON.parse(texts[0]!) : await parseChunked(texts)) as Snapshot;
}
