import "server-only";
import { and, eq, sql, type SQL } from "drizzle-orm";
import { insertMany } from "@/db/bulk";
import { db, type Transaction } from "@/db/client";
import { applications, rosterEntries } from "@/db/schema";
import { type EarlierSeat, pupilFinder, type RosterGuardian } from "@/lib/domain/applications/pupils";
import { differences } from "@/lib/domain/households/same-child";
import type { Round } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";
import { earlierYears, getYear } from "../years/year";
import type { Application } from "./application";

export type Pupil = typeof rosterEntries.$inferSelect;

// These name their tables in full, as Drizzle leaves a single table's columns unqualified.

// A name and birth date only confirm a school that the family gave. To look one up would tell it to any stranger.
export const rosterSchool = sql<string | null>`coalesce(
  (select school_id from roster_entries r
    where r.round_id = applications.round_id and r.student_id = applications.student_id and not r.from_seat),
  (select min(school_id) from roster_entries r where r.round_id = applications.round_id and r.child_id = applications.child_id),
  case when applications.claimed_school is not null then (select min(school_id) from roster_entries r
    where r.round_id = applications.round_id and r.school_id = applications.claimed_school
      and r.identity_key = (select identity_key from children where id = applications.child_id)) end)`;

/** The schools where another child of her household stays next year. */
export const rosterSiblings = sql<string[]>`array(
  select distinct school_id from children own
  join children other on other.household_id = own.household_id and other.id <> own.id
  join roster_entries r on r.child_id = other.id
  where own.id = applications.child_id and r.round_id = applications.round_id and r.returning order by 1)`;

/** Copies what the roster says onto these applications, as they enter a snapshot. */
export async function fixRosterFindings(tx: Transaction, roundId: number, only?: SQL): Promise<void> {
  if ((await tx.$count(rosterEntries, eq(rosterEntries.roundId, roundId))) === 0) return;
  const differs = sql`(roster_school, roster_siblings) is distinct from (${rosterSchool}, ${rosterSiblings})`;
  await tx
    .update(applications)
    .set({ rosterSchool, rosterSiblings })
    .where(and(eq(applications.roundId, roundId), only, differs));
}

/** Each child's newest seat of an earlier year, for those who are still at that school. */
async function pupilsFromSeats(tx: Transaction, round: Pick<Round, "id" | "yearId">): Promise<Pupil[]> {
  type Row = EarlierSeat &
    Pick<Pupil, "childId" | "studentId" | "firstName" | "lastName" | "birthDate" | "identityKey">;
  const rows = await tx.execute<{ [Key in keyof Row]: Row[Key] }>(sql`
    select * from (
      select distinct on (child_id) child_id as "childId", school_id as "schoolId", grade, years_ago as "yearsAgo",
        student_id as "studentId", first_name as "firstName", last_name as "lastName",
        to_char(birth_date, 'YYYY-MM-DD') as "birthDate", identity_key as "identityKey"
      from seats join (${earlierYears(round.yearId)}) earlier on earlier.id = year_id join children on children.id = child_id
      where status = 'held' and attendance is distinct from 'no_show'
      order by child_id, years_ago) newest
    order by "yearsAgo" desc, "childId"`);
  if (rows.length === 0) return [];
  const pupilOf = pupilFinder(await loadSchools(tx, round.id));
  // Of two children with a reused ID, the newer stays.
  const pupils = new Map<string, Pupil>();
  for (const row of rows) {
    const now = pupilOf(row);
    if (!now) continue;
    const { childId, schoolId, studentId, firstName, lastName, birthDate, identityKey } = row;
    const { grade, returning } = now;
    pupils.set(studentId, {
      roundId: round.id,
      childId,
      schoolId,
      studentId,
      firstName,
      lastName,
      birthDate,
      identityKey,
      grade,
      returning,
      fromSeat: true,
      guardians: null,
    });
  }
  return [...pupils.values()];
}

/** A round's whole roster: the pupils of a file, and then those whom earlier years' seats give and the file does not list. */
export async function wholeRoster(
  tx: Transaction,
  round: Pick<Round, "id" | "yearId">,
  filed: Omit<Pupil, "childId" | "fromSeat">[],
): Promise<Pupil[]> {
  const seated = await pupilsFromSeats(tx, round);
  if (filed.length === 0) return seated;
  const byId = new Map(seated.map((pupil) => [pupil.studentId, pupil]));
  const byName = new Map(seated.flatMap((pupil) => (pupil.identityKey ? [[pupil.identityKey, pupil]] : [])));
  const rows = filed.map((pupil) => {
    const sameId = byId.get(pupil.studentId);
    const own =
      sameId && !differences(sameId, pupil).includes("birthDate") ? sameId : byName.get(pupil.identityKey ?? "");
    return { ...pupil, childId: own?.childId ?? null, fromSeat: false };
  });
  const listed = new Set(rows.flatMap(({ childId, studentId }) => [childId, studentId]));
  return [...rows, ...seated.filter(({ childId, studentId }) => !listed.has(childId) && !listed.has(studentId))];
}

export function filedPupils(tx: Transaction, roundId: number): Promise<Pupil[]> {
  return tx
    .select()
    .from(rosterEntries)
    .where(and(eq(rosterEntries.roundId, roundId), eq(rosterEntries.fromSeat, false)));
}

export async function storeRoster(tx: Transaction, roundId: number, pupils: Pupil[]): Promise<void> {
  await tx.delete(rosterEntries).where(eq(rosterEntries.roundId, roundId));
  await insertMany(tx, rosterEntries, pupils);
}

/** Reads earlier years' seats again. The round is held, and not frozen. */
export async function refreshRoster(tx: Transaction, round: Pick<Round, "id" | "yearId">): Promise<void> {
  if ((await getYear(round.yearId, tx)).followsId === null) return;
  await storeRoster(tx, round.id, await wholeRoster(tx, round, await filedPupils(tx, round.id)));
}

/** The guardians that the roster has under a child's student ID, unless it is plainly another child's. */
export async function rosterGuardians(child: Application): Promise<RosterGuardian[]> {
  const [pupil] = await db()
    .select()
    .from(rosterEntries)
    .where(and(eq(rosterEntries.roundId, child.roundId), eq(rosterEntries.studentId, child.studentId)));
  return pupil && !child.erased && differences(child, pupil).length === 0 ? (pupil.guardians ?? []) : [];
}
