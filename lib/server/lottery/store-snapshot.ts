import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { amongIds, insertMany } from "@/db/bulk";
import { one, type Queryable, type Transaction } from "@/db/client";
import { snapshotEntries, snapshotPriorities, snapshots } from "@/db/schema";
import { priorityFinder } from "@/lib/domain/applications/priorities";
import { buildSnapshot, type Fixed, snapshotText } from "@/lib/domain/lottery/snapshot";
import type { Snapshot, SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import { sha256 } from "@/lib/domain/platform/sha256";
import type { School } from "@/lib/domain/schools/school";
import { loadStreets } from "@/lib/server/schools/round-streets";
import { loadApplicants, type StoredApplicant } from "../applications/load-applicants";
import type { Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { namedBeacon } from "./named-beacon";

const CHILDREN_PER_BATCH = 4000;

export interface LiveInputs {
  schools: School[];
  applicants: StoredApplicant[];
  fixed: Fixed;
  snapshot: Snapshot;
}

async function erasedStudents(
  from: Queryable,
  roundId: number,
  applicants: StoredApplicant[],
): Promise<Map<string, SnapshotStudent>> {
  const ids = applicants.filter(({ erased }) => erased).map(({ applicationId }) => applicationId);
  const newest = sql`(select max(id) from snapshots where round_id = ${roundId})`;
  const rows = await from
    .select()
    .from(snapshotEntries)
    .where(and(eq(snapshotEntries.snapshotId, newest), amongIds(snapshotEntries.applicationId, ids)));
  return new Map(rows.map(({ student }) => [student.id, student]));
}

/** The snapshot that the round's tables would give now. */
export async function readLiveInputs(from: Queryable, round: Round, school: Fixed["school"]): Promise<LiveInputs> {
  const schools = await loadSchools(from, round.id);
  const applicants = await loadApplicants(from, round);
  const fixed = {
    school,
    students: await erasedStudents(from, round.id, applicants),
    beacon: await namedBeacon(from, round.id),
    streets: await loadStreets(from, round),
  };
  return { schools, applicants, fixed, snapshot: buildSnapshot(schools, applicants, round.policy, fixed) };
}

export async function storeSnapshot(
  tx: Transaction,
  round: Round,
  { schools, applicants, fixed, snapshot }: LiveInputs,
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
  const prioritiesOf = priorityFinder(schools, round.policy, fixed.streets ?? null);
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
      batch.filter(({ erased }) => !erased).map((child) => ({ ...key(child), priorities: prioritiesOf(child) })),
    );
  }
  return { id, hash };
}
