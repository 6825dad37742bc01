import "server-only";
import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { insertMany } from "@/db/insert-many";
import { applications, capacities, seatChanges, seats, waits } from "@/db/schema";
import { placeAtNearest } from "@/lib/domain/results/nearest-fallback";
import { waitsOf } from "@/lib/domain/seats/seats";
import type { Actor } from "../access/actor";
import type { LiveInputs } from "../lottery/store-snapshot";
import { noticeEach } from "../notices/enqueue-notices";
import { recordAudits } from "../platform/audit";
import { loadPlacements } from "../results/load-placements";
import type { Round } from "../rounds/round";
import { getOfferRules } from "./offer-rules";

const CHILDREN_PER_BATCH = 4000;
const NEAREST_SCHOOL: Actor = { userId: null, email: "nearest school", role: "admin" };

/** Turns the run that is being published into seats and waiting lists, and tells every family to look. */
export async function startSeats(
  tx: Transaction,
  { id: roundId, policy }: Round,
  runId: number,
  { snapshot, schools, applicants }: LiveInputs,
): Promise<void> {
  const matched = await loadPlacements(tx, runId);
  const { nearestFallback } = await getOfferRules(roundId, tx);
  const placed = new Map(
    (nearestFallback ? placeAtNearest(snapshot, matched, schools, applicants) : matched).map((each) => [
      each.studentId,
      each,
    ]),
  );
  const ids = new Map(applicants.map(({ studentId, applicationId }) => [studentId, applicationId]));

  for (const { grade, schools, students } of snapshot.markets) {
    await insertMany(
      tx,
      capacities,
      schools.map(({ id, seats, quotas = [], reserves = [] }) => ({
        roundId,
        grade,
        schoolId: id,
        seats,
        quotas,
        reserves,
      })),
    );
    for (let start = 0; start < students.length; start += CHILDREN_PER_BATCH) {
      const children = students.slice(start, start + CHILDREN_PER_BATCH).map((student) => ({
        student,
        key: { roundId, grade, applicationId: ids.get(student.id)! },
        ...placed.get(student.id)!,
      }));
      const held = children.flatMap(({ student, key, schoolId, choice, reserve }) =>
        schoolId === null
          ? []
          : {
              ...key,
              schoolId,
              choice,
              reserve,
              type: student.type ?? null,
              status: "held" as const,
              source: choice === null ? ("nearest" as const) : ("match" as const),
            },
      );
      await insertMany(tx, seats, held);
      await insertMany(
        tx,
        waits,
        children.flatMap(({ student, key, position, schoolId }) =>
          waitsOf(student, position, schoolId, policy).map((wait) => ({ ...key, ...wait })),
        ),
      );
      // The run accounts for the other seats.
      const nearest = held.filter(({ source }) => source === "nearest");
      await insertMany(
        tx,
        seatChanges,
        nearest.map(({ applicationId, schoolId, source }) => ({
          kind: "held" as const,
          roundId,
          grade,
          applicationId,
          schoolId,
          source,
        })),
      );
      await recordAudits(
        tx,
        NEAREST_SCHOOL,
        nearest.map(({ applicationId, schoolId, source }) => ({
          action: "seat.held",
          roundId,
          applicationId,
          details: { grade, schoolId, source },
        })),
      );
    }
  }
  await noticeEach(tx, { kind: "results" }, eq(applications.roundId, roundId));
}
