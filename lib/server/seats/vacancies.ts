import "server-only";
import { and, eq, inArray, isNull, sql, type SQL } from "drizzle-orm";
import { capacities, seats, shares, waits } from "@/db/schema";
import { LATE_LINE, type Place } from "@/lib/domain/seats/seats";
import { isReachable } from "@/lib/server/notices/reach";

export type StoredWait = typeof waits.$inferSelect;

export const isLive = inArray(seats.status, ["held", "offered"]);

/** Rows of a year's book: all, or those of one grade or school. */
export function inBook(
  table: typeof seats | typeof waits | typeof capacities | typeof shares,
  yearId: number,
  { grade, schoolId }: Partial<Place> = {},
): SQL | undefined {
  return and(
    eq(table.yearId, yearId),
    grade ? eq(table.grade, grade) : undefined,
    schoolId ? eq(table.schoolId, schoolId) : undefined,
  );
}

/**
 * Why a child who joined late cannot be offered a seat at this school just now, for a query of `waits`: her type is
 * unknown; a lottery for it had opened before she came; or she has an offer that she ranked higher.
 */
export const latePause = sql<"type" | "round" | "offer" | null>`case
  when waits.line <> ${sql.raw(String(LATE_LINE))} then null
  when waits.type is null and exists (select from capacities c join years on years.id = c.year_id
    where (c.year_id, c.grade, c.school_id) = (waits.year_id, waits.grade, waits.school_id)
      and quotas <> '[]' and (not untyped_fits
      or exists (select from rounds where id = waits.round_id and policy @> '{"questions": [{"feeds": "type"}]}'))) then 'type'
  when exists (select from rounds r join school_grades g on g.round_id = r.id
    where (r.year_id, g.grade, g.school_id) = (waits.year_id, waits.grade, waits.school_id)
      and r.state in ('open', 'closed', 'frozen', 'drawn', 'matched')
      and waits.joined_at >= coalesce(r.opens_at, r.created_at)) then 'round'
  when exists (select from seats s where s.application_id = waits.application_id and s.status = 'offered'
    and s.source = 'waiting_list' and coalesce(s.choice, 0) < waits.choice) then 'offer' end`;

/** Both are conditions on `seats`. An offer's clock waits until its family has been told. */
export const clockWaits = and(
  eq(seats.status, "offered"),
  inArray(seats.source, ["waiting_list", "match"]),
  isNull(seats.lapsesAt),
);
export const canBeTold = (): SQL => isReachable(sql`seats.child_id`);
