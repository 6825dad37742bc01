import "server-only";
import { one, type Queryable, type Transaction } from "@/db/client";
import { insertMany } from "@/db/insert-many";
import { snapshotEntries, snapshotPriorities, snapshots } from "@/db/schema";
import { priorityFinder } from "@/lib/domain/applications/priorities";
import { buildSnapshot, snapshotText } from "@/lib/domain/lottery/snapshot";
import type { Snapshot } from "@/lib/domain/lottery/snapshot-types";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { School } from "@/lib/domain/schools/school";
import { loadApplicants, type StoredApplicant } from "../applications/load-applicants";
import type { Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";

const CHILDREN_PER_BATCH = 4000;

export interface LiveInputs {
  schools: School[];
  applicants: StoredApplicant[];
  snapshot: Snapshot;
}

/** The snapshot that the round's tables would give now. */
export async function readLiveInputs(from: Queryable, round: Round): Promise<LiveInputs> {
  const schools = await loadSchools(from, round.id);
  const applicants = await loadApplicants(from, round);
  return { schools, applicants, snapshot: buildSnapshot(schools, applicants, round.policy) };
}

export async function storeSnapshot(
  tx: Transaction,
  round: Round,
  { schools, applicants, snapshot }: LiveInputs,
  reason: string | null,
): Promise<{ id: number; hash: string }> {
  const body = snapshotText(snapshot);
  const hash = sha256(body);
  const { id } = one(
    await tx.insert(snapshots).values({ roundId: round.id, body, hash, reason }).returning({ id: snapshots.id }),
  );

  const students = new Map(
    snapshot.markets.flatMap((market) => market.students.map((student) => [student.id, student])),
  );
  const prioritiesOf = priorityFinder(schools, round.policy);
  // A batch at a time, since every child's reasons together would not fit in memory.
  for (let start = 0; start < applicants.length; start += CHILDREN_PER_BATCH) {
    const batch = applicants.slice(start, start + CHILDREN_PER_BATCH);
    const key = ({ applicationId }: StoredApplicant) => ({ snapshotId: id, applicationId });
    await insertMany(
      tx,
      snapshotEntries,
      batch.map((child) => ({ ...key(child), student: students.get(child.studentId)! })),
    );
    await insertMany(
      tx,
      snapshotPriorities,
      batch.map((child) => ({ ...key(child), priorities: prioritiesOf(child) })),
    );
  }
  return { id, hash };
}
