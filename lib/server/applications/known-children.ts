import "server-only";
import { and, desc, eq, or, sql, type SQL } from "drizzle-orm";
import type { Queryable, Transaction } from "@/db/client";
import { applications, children, rounds } from "@/db/schema";
import { sameChildById, type Identity } from "@/lib/domain/households/same-child";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Round } from "../rounds/round";
import { earlierYears } from "../years/year";
import { applicationColumns, ofChild, type Application } from "./application";
import { readMany } from "@/db/read-many";

/** A child's newest application, with the year that it is in. */
export type KnownChild = Application & { yearId: number; childStudentId: string };

/** Held while the district's student IDs are looked up and stored, so that two entries cannot make two children of one. */
export async function lockEntries(tx: Transaction, yearId: number): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('fairseat entries'), ${yearId})`);
}

/** Newest first, those of `yearId` ahead of all others. */
export function knownChildren(from: Queryable, yearId: number, which: SQL | undefined): Promise<KnownChild[]> {
  const query = from
    .select({ ...applicationColumns, yearId: rounds.yearId, childStudentId: children.studentId })
    .from(applications)
    .innerJoin(children, ofChild)
    .innerJoin(rounds, eq(rounds.id, applications.roundId))
    .where(and(eq(applications.erased, false), which))
    .orderBy(desc(eq(rounds.yearId, yearId)), desc(applications.sequence));
  return readMany(from, query);
}

/**
 * By student ID, those of the given children whom this year or an earlier one knows.
 * @param onClash Told of an ID that is plainly another child's in this year.
 */
export async function findByStudentId<Given extends Identity & { studentId: string; grade: string }>(
  from: Queryable,
  { yearId }: Pick<Round, "yearId">,
  given: Given[],
  onClash = (_: Given, problem: string): void => {
    throw new InputError(problem);
  },
): Promise<Map<string, KnownChild>> {
  const ids = sql`(select jsonb_array_elements_text(${JSON.stringify(given.map(({ studentId }) => studentId))}::jsonb))`;
  const rows = await knownChildren(
    from,
    yearId,
    and(
      or(eq(rounds.yearId, yearId), sql`${rounds.yearId} in (select id from (${earlierYears(yearId)}) earlier)`),
      sql`${applications.childId} in (select child_id from applications where student_id in ${ids})`,
    ),
  );
  const newest = new Map(rows.toReversed().map((row) => [row.childId, row]));
  const byId = new Map(rows.toReversed().map((row) => [row.studentId, newest.get(row.childId)!]));

  const known = new Map<string, KnownChild>();
  for (const child of given) {
    const candidate = byId.get(child.studentId);
    const verdict = candidate && sameChildById(candidate, child, candidate.yearId === yearId);
    if (verdict === "same") known.set(child.studentId, candidate!);
    if (verdict === "clash")
      onClash(
        child,
        `Student ${child.studentId} has another name or birth date in another round of this school year. One ID is one child: correct the ID here, or her details there.`,
      );
  }
  return known;
}
