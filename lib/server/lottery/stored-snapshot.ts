import "server-only";
import { and, desc, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { applications, runs, snapshots } from "@/db/schema";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { found } from "../platform/errors";
import { readEach } from "@/db/read-many";
import { readSnapshotBody } from "./snapshot-body";

export interface StoredSnapshot {
  id: number;
  hash: string;
  snapshot: Snapshot;
}

/** The round's newest snapshot: the freeze's, or that of the last repair. */
export async function loadSnapshot(from: Queryable, roundId: number): Promise<StoredSnapshot> {
  const { id, hash } = found(await newestSnapshot(from, roundId));
  return { id, hash, snapshot: await readSnapshotBody(from, id) };
}

/** The newest snapshot's hash, without its body, and its run once it has one. */
export async function newestSnapshot(
  from: Queryable,
  roundId: number,
): Promise<{ id: number; hash: string; runId: number | null } | undefined> {
  const [row] = await from
    .select({ id: snapshots.id, hash: snapshots.hash, runId: runs.id })
    .from(snapshots)
    .leftJoin(runs, eq(runs.snapshotId, snapshots.id))
    .where(eq(snapshots.roundId, roundId))
    .orderBy(desc(snapshots.id))
    .limit(1);
  return row;
}

/** A snapshot knows children by student ID, and the tables by application id. */
export async function applicationIdFinder(from: Queryable, roundId: number): Promise<(studentId: string) => string> {
  const query = from
    .select({ id: applications.id, studentId: applications.studentId })
    .from(applications)
    .where(and(eq(applications.roundId, roundId), eq(applications.late, false)));
  const ids = new Map<string, string>();
  await readEach(from, query, ({ id, studentId }) => ids.set(studentId, id));
  return (studentId) => found(ids.get(studentId));
}
