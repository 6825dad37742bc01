import "server-only";
import { and, count, desc, eq, isNull, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { applications, children, seats, years } from "@/db/schema";
import { onSchool } from "@/lib/domain/access/access-rules";
import { InputError } from "@/lib/domain/platform/input-error";
import { compareGrades } from "@/lib/domain/schools/grades";
import { ATTENDANCES, type Attendance } from "@/lib/domain/seats/seats";
import type { OutputTable } from "@/lib/files/formats/columns";
import { authorize, type Actor } from "../access/actor";
import { listThatCounts, liveIn } from "../applications/conditions";
import { currentHome } from "../households/household";
import { recordAudit } from "../platform/audit";
import { asSerial, found } from "../platform/errors";
import { roundsOfYear } from "../rounds/round";
import type { Year } from "../years/year";
import { answerOf, waitingList } from "./export-seats";
import { seatedChildren, waitingChildren, type Scope, type WaitingChild } from "./seat-lists";
import { seatOverview, type SchoolSeats } from "./seat-overview";
import { inBook } from "./vacancies";
import { withBook } from "./with-seats";

// What a school's own staff see. Families are promised that schools never learn their order, so nothing here has a choice,
// a tier or the way in which a seat came.

export interface ComingChild {
  seatId: number;
  studentId: string;
  firstName: string | null;
  lastName: string | null;
  grade: string;
  answer: string;
  holds: boolean;
  attendance: Attendance | null;
  guardians: string[];
  address: string | null;
}

export interface SchoolDesk {
  grades: Pick<SchoolSeats, "grade" | "seats" | "held" | "offered" | "waiting">[];
  applied: { round: string; grade: string; children: number }[];
  coming: ComingChild[];
  waiting: Pick<WaitingChild, "grade" | "place" | "studentId" | "firstName" | "lastName">[];
}

/** The open years in which families can see the school: those with seats given out first, then the newest. */
export async function yearsOfSchool(actor: Actor, schoolId: string): Promise<Year[]> {
  authorize(actor, "seeSchool", onSchool(schoolId));
  const shown = sql`id in (select year_id from rounds join schools on schools.round_id = rounds.id
    where schools.id = ${schoolId} and state not in ('draft', 'cancelled'))`;
  const seated = sql`id in (select year_id from capacities where school_id = ${schoolId})`;
  return db()
    .select()
    .from(years)
    .where(and(isNull(years.closedAt), shown))
    .orderBy(desc(seated), desc(years.id));
}

async function comingTo(scope: Scope): Promise<ComingChild[]> {
  const contacts = await db()
    .select({
      seatId: seats.id,
      home: currentHome,
      guardians: sql<string[]>`array(select email from guardians where child_id = children.id order by created_at)`,
    })
    .from(seats)
    .innerJoin(children, eq(children.id, seats.childId))
    .where(inBook(seats, scope.yearId, scope));
  const contactOf = new Map(contacts.map((contact) => [contact.seatId, contact]));
  return (await seatedChildren(scope)).map((row) => {
    const { seatId, studentId, firstName, lastName, grade, attendance } = row;
    const { guardians = [], home } = contactOf.get(seatId) ?? {};
    return {
      seatId,
      studentId,
      firstName,
      lastName,
      grade,
      attendance,
      answer: answerOf(row),
      holds: row.status === "held",
      guardians,
      address: home?.address ?? null,
    };
  });
}

async function appliedTo(yearId: number, schoolId: string): Promise<SchoolDesk["applied"]> {
  const rounds = (await roundsOfYear(yearId)).filter(({ isPublic, state }) => isPublic && state !== "cancelled");
  const counts = rounds.map(async (round) => {
    const listing = and(liveIn(round.id), sql`${schoolId} = any(${listThatCounts(round)})`);
    const rows = await db()
      .select({ grade: applications.grade, children: count() })
      .from(applications)
      .where(listing)
      .groupBy(applications.grade);
    return rows.map((row) => ({ round: round.name, ...row })).sort((a, b) => compareGrades(a.grade, b.grade));
  });
  return (await Promise.all(counts)).flat();
}

async function scopeOf(
  actor: Actor,
  schoolId: string,
  yearId: number | string,
): Promise<Required<Omit<Scope, "grade">>> {
  return { schoolId, yearId: found((await yearsOfSchool(actor, schoolId)).find(({ id }) => id === Number(yearId))).id };
}

export async function viewSchoolDesk(actor: Actor, schoolId: string, yearId: number): Promise<SchoolDesk> {
  const scope = await scopeOf(actor, schoolId, yearId);
  await recordAudit(db(), actor, { action: "school_seats.viewed", details: scope });
  const published = (await seatOverview(actor, scope)).filter(({ inBook }) => inBook);
  return {
    grades: published.map(({ grade, seats, held, offered, waiting }) => ({ grade, seats, held, offered, waiting })),
    applied: await appliedTo(yearId, schoolId),
    coming: await comingTo(scope),
    waiting: (await waitingChildren(scope)).map(({ grade, place, studentId, firstName, lastName }) => ({
      grade,
      place,
      studentId,
      firstName,
      lastName,
    })),
  };
}

async function rosterWithContacts(scope: Scope): Promise<OutputTable> {
  return [
    [
      "student_id",
      "first_name",
      "last_name",
      "grade",
      "school_id",
      "status",
      "attendance",
      "guardian_emails",
      "address",
    ],
    ...(await comingTo(scope)).map((row) => [
      row.studentId,
      row.firstName,
      row.lastName,
      row.grade,
      scope.schoolId!,
      row.answer,
      row.attendance,
      row.guardians.join("; "),
      row.address,
    ]),
  ];
}

const TABLES = new Map([
  ["roster", rosterWithContacts],
  ["waiting-list", waitingList],
]);

export async function exportForSchool(
  actor: Actor,
  schoolId: string,
  yearId: string,
  name: string,
): Promise<OutputTable> {
  const scope = await scopeOf(actor, schoolId, yearId);
  const table = await found(TABLES.get(name))(scope);
  await recordAudit(db(), actor, { action: "year.exported", details: { ...scope, name, rows: table.length - 1 } });
  return table;
}

/** A no-show keeps her seat: the office sees the mark, and can release it with notice. */
export async function markAttendance(
  actor: Actor,
  schoolId: string,
  seatId: number,
  given: Attendance | null,
): Promise<void> {
  authorize(actor, "keepSchool", onSchool(schoolId));
  const attendance = z.enum(ATTENDANCES).nullable().parse(given);
  const there = and(eq(seats.id, asSerial(seatId)), eq(seats.schoolId, schoolId));
  const { roundId } = found((await db().select().from(seats).where(there))[0]);
  await withBook(actor, roundId, async ({ tx }) => {
    const [seat] = await tx
      .update(seats)
      .set({ attendance })
      .where(and(there, eq(seats.status, "held")))
      .returning();
    if (!seat) throw new InputError("She no longer holds this seat. Reload the page.");
    await recordAudit(tx, actor, {
      action: "seat.marked",
      roundId,
      applicationId: seat.applicationId,
      details: { schoolId, attendance },
    });
  });
}
