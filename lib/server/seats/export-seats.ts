import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { applications, children, seats } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Place } from "@/lib/domain/seats/seats";
import { studentSchoolAssociations } from "@/lib/files/exports/ed-fi";
import type { OutputTable } from "@/lib/files/formats/columns";
import { type Actor, authorize } from "../access/actor";
import { ofChild } from "../applications/application";
import { liveIn, notAskingAgain } from "../applications/conditions";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import { getRound } from "../rounds/round";
import { loadEdFiCodes } from "./ed-fi-codes";
import { namedChild, type Scope, type SeatedChild, seatedChildren, waitingChildren } from "./seat-lists";
import { inBook } from "./vacancies";

const CHILD = ["student_id", "first_name", "last_name", "grade", "school_id"];

type Listed = Record<"studentId" | "firstName" | "lastName" | "grade" | "schoolId", string | null>;
const childCells = (row: Listed) => [row.studentId, row.firstName, row.lastName, row.grade, row.schoolId];

/** Each child of one round, with the seat that she holds in the year now. */
async function currentPlacements({ yearId, roundId }: Scope & { roundId: number }): Promise<OutputTable> {
  const { schoolId, source, acceptedAt } = seats;

  const rows = await db()
    .select({
      ...namedChild,
      grade: sql<string>`coalesce(${seats.grade}, ${applications.grade})`,
      schoolId,
      source,
      acceptedAt,
    })
    .from(applications)
    .innerJoin(children, ofChild)
    .leftJoin(seats, and(inBook(seats, yearId), eq(seats.childId, applications.childId), eq(seats.status, "held")))
    .where(and(liveIn(roundId), notAskingAgain))
    .orderBy(applications.sequence);
  return [
    [...CHILD, "source", "accepted"],
    ...rows.map((row) => [...childCells(row), row.source, row.schoolId && (row.acceptedAt ? "yes" : "no")]),
  ];
}

export const answerOf = ({ status, acceptedAt }: SeatedChild): string =>
  status === "offered" ? "offered" : acceptedAt ? "accepted" : "not answered";

// These two go to schools, which families are promised will not see their order. So neither has a choice or a source.

async function roster(scope: Scope): Promise<OutputTable> {
  const rows = await seatedChildren(scope);
  return [[...CHILD, "status"], ...rows.map((row) => [...childCells(row), answerOf(row)])];
}

export async function waitingList(scope: Scope): Promise<OutputTable> {
  const rows = await waitingChildren(scope);
  return [[...CHILD, "place"], ...rows.map((row) => [...childCells(row), row.place])];
}

async function edFi(scope: Scope, entryDate: string): Promise<OutputTable> {
  if (!z.iso.date().safeParse(entryDate).success)
    throw new InputError("Give the first day of school as entryDate, such as 2027-08-30.");
  return studentSchoolAssociations(
    (await seatedChildren(scope)).filter(({ status }) => status === "held"),
    entryDate,
    await loadEdFiCodes(),
  );
}

const TABLES = new Map<string, (scope: Scope & { roundId: number }, entryDate: string) => Promise<OutputTable>>([
  ["placements", currentPlacements],
  ["roster", roster],
  ["waiting-list", waitingList],
  ["ed-fi", edFi],
]);

/** Rosters, waiting lists and the Ed-Fi file are those of the round's whole year. */
export async function exportSeats(
  actor: Actor,
  name: string,
  scope: { roundId: number } & Partial<Place>,
  entryDate = "",
): Promise<OutputTable> {
  authorize(actor, "oversee", onRound(scope.roundId));
  const table = await found(TABLES.get(name))({ ...scope, yearId: (await getRound(scope.roundId)).yearId }, entryDate);
  const { roundId, ...details } = scope;
  await recordAudit(db(), actor, {
    action: "seats.exported",
    roundId,
    details: { ...details, name, rows: table.length - 1 },
  });
  return table;
}
