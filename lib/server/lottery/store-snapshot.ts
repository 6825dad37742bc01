import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { amongIds, insertEach } from "@/db/bulk";
import { type Queryable, type Transaction } from "@/db/client";
import { snapshotEntries, snapshotPriorities } from "@/db/schema";
import { priorityFinder } from "@/lib/domain/applications/priorities";
import { buildSnapshot, type Fixed } from "@/lib/domain/lottery/snapshot";
import type { Snapshot, SnapshotStudent } from "@/lib/domain/lottery/snapshot-types";
import type { School } from "@/lib/domain/schools/school";
import { loadStreets } from "@/lib/server/schools/round-streets";
import { loadApplicants, type StoredApplicant } from "../applications/load-applicants";
import type { Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { namedBeacon } from "./named-beacon";
import { packPriorities } from "@/lib/domain/applications/packed-priorities";
import { writeSnapshotBody } from "./snapshot-body";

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
  const { id, hash } = await writeSnapshotBody(tx, { roundId: round.id, snapshot, reason });
  const students = new Map(
    snapshot.markets.flatMap((market) => market.students.map((student) => [student.id, student])),
  );
  await insertEach(tx, snapshotEntries, applicants, ({ applicationId, studentId }) => ({
    snapshotId: id,
    applicationId,
    student: students.get(studentId)!,
  }));
  const prioritiesOf = priorityFinder(schools, round.policy, fixed.streets ?? null);
  const known = applicants.filter(({ erased }) => !erased);
  await insertEach(tx, snapshotPriorities, known, (child) => ({
    snapshotId: id,
    applicationId: child.applicationId,
    priorities: packPriorities(prioritiesOf(child)),
  }));
  return { id, hash };
}
