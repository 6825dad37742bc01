import "server-only";
import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { applications, seats } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { studentSchoolAssociations } from "@/lib/files/exports/ed-fi";
import type { OutputTable } from "@/lib/files/formats/columns";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import { seatedChildren, waitingChildren, type Scope } from "./seat-lists";

const CHILD = ["student_id", "first_name", "last_name", "grade", "school_id"];

type Listed = Record<"studentId" | "firstName" | "lastName" | "grade" | "schoolId", string | null>;
const childCells = (row: Listed) => [row.studentId, row.firstName, row.lastName, row.grade, row.schoolId];

async function currentPlacements({ roundId }: Scope): Promise<OutputTable> {
  const { studentId, firstName, lastName, grade } = applications;
  const rows = await db()
    .select({
      studentId,
      firstName,
      lastName,
      grade,
      schoolId: seats.schoolId,
      source: seats.source,
      acceptedAt: seats.acceptedAt,
    })
    .from(applications)
    .leftJoin(seats, and(eq(seats.applicationId, applications.id), eq(seats.status, "held")))
    .where(and(eq(applications.roundId, roundId), isNull(applications.withdrawnAt)))
    .orderBy(applications.sequence);
  return [
    [...CHILD, "source", "accepted"],
    ...rows.map((row) => [...childCells(row), row.source, row.schoolId && (row.acceptedAt ? "yes" : "no")]),
  ];
}

// These two go to schools, which families are promised will not see their order. So neither has a choice or a source.

async function roster(scope: Scope): Promise<OutputTable> {
  const rows = await seatedChildren(scope);
  return [
    [...CHILD, "status"],
    ...rows.map((row) => [
      ...childCells(row),
      row.status === "offered" ? "offered" : row.acceptedAt ? "accepted" : "not answered",
    ]),
  ];
}

async function waitingList(scope: Scope): Promise<OutputTable> {
  const rows = await waitingChildren(scope);
  return [[...CHILD, "place"], ...rows.map((row) => [...childCells(row), row.place])];
}

async function edFi(scope: Scope, entryDate: string): Promise<OutputTable> {
  if (!z.iso.date().safeParse(entryDate).success)
    throw new InputError("Give the first day of school as entryDate, such as 2027-08-30.");
  return studentSchoolAssociations(
    (await seatedChildren(scope)).filter(({ status }) => status === "held"),
    entryDate,
  );
}

const TABLES = new Map([
  ["placements", currentPlacements],
  ["roster", roster],
  ["waiting-list", waitingList],
  ["ed-fi", edFi],
]);

export async function exportSeats(actor: Actor, name: string, scope: Scope, entryDate = ""): Promise<OutputTable> {
  authorize(actor, "oversee", onRound(scope.roundId));
  const table = await found(TABLES.get(name))(scope, entryDate);
  const { roundId, ...details } = scope;
  await recordAudit(db(), actor, {
    action: "seats.exported",
    roundId,
    details: { ...details, name, rows: table.length - 1 },
  });
  return table;
}
