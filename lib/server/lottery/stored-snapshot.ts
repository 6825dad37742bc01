import "server-only";
import { and, desc, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { applications, runs, snapshots } from "@/db/schema";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { found } from "../platform/errors";

export interface StoredSnapshot {
  id: number;
  hash: string;
  snapshot: Snapshot;
}

/** The round's newest snapshot: the freeze's, or that of the last repair. */
export async function loadSnapshot(from: Queryable, roundId: number): Promise<StoredSnapshot> {
  const [row] = await from
    .select()
    .from(snapshots)
    .where(eq(snapshots.roundId, roundId))
    .orderBy(desc(snapshots.id))
    .limit(1);
  const { id, hash, body } = found(row);
  return { id, hash, snapshot: JSON.parse(body) as Snapshot };
}

/** The newest snapshot's hash, without its body, and its run once it has one. */
export async function newestSnapshot(
  from: Queryable,
  roundId: number,
): Promise<{ hash: string; runId: number | null } | undefined> {
  const [row] = await from
    .select({ hash: snapshots.hash, runId: runs.id })
    .from(snapshots)
    .leftJoin(runs, eq(runs.snapshotId, snapshots.id))
    .where(eq(snapshots.roundId, roundId))
    .orderBy(desc(snapshots.id))
    .limit(1);
  return row;
}

/** A snapshot knows children by student ID, and the tables by application id. */
export async function applicationIdFinder(from: Queryable, roundId: number): Promise<(studentId: string) => string> {
  const rows = await from
    .select({ id: applications.id, studentId: applications.studentId })
    .from(applications)
    .where(and(eq(applications.roundId, roundId), eq(applications.late, false)));
  const ids = new Map(rows.map(({ id, studentId }) => [studentId, id]));
  return (studentId) => found(ids.get(studentId));
}
