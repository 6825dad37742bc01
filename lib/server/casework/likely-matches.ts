import "server-only";
import { and, desc, eq, sql } from "drizzle-orm";
import { amongIds } from "@/db/bulk";
import { db } from "@/db/client";
import { applications, children, rounds } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import { applicationColumns, ofChild, type Application } from "../applications/application";
import { PAGE_SIZE } from "../applications/conditions";
import { recordAudit } from "../platform/audit";

/** Records of any years that may be one child: by name and birth date, or else by a student ID that nothing speaks against. */
const LIKELY_MATCHES = sql`
  select array_agg(id) as ids, min(student_id) as first from children where identity_key is not null
  group by identity_key having count(*) > 1 and bool_or(distinct_as is distinct from identity_key)
  union all
  select array_agg(id), student_id from children where id in (select child_id from applications where not erased)
  group by student_id having count(*) > 1 and not bool_and(distinct_by_id)
    and not (count(identity_key) = count(*) and count(distinct identity_key) = 1)
    and (count(distinct birth_date) <= 1 and count(distinct lower(first_name)) <= 1
      or count(birth_date) = count(*) and count(distinct birth_date) = 1)`;

export function countLikelyMatches(actor: Actor): Promise<number> {
  authorize(actor, "read", DISTRICT);
  return db().$count(sql`(${LIKELY_MATCHES}) matches`);
}

/** Each item is the records of one likely child, each with its applications, newest first. */
export async function listLikelyMatches(actor: Actor, page: number): Promise<RecordSummary[][]> {
  authorize(actor, "read", DISTRICT);
  const groups = await db().execute<{ ids: string[] }>(sql`
    select to_jsonb(ids) as ids from (${LIKELY_MATCHES}) matches order by first, ids limit ${PAGE_SIZE} offset ${(page - 1) * PAGE_SIZE}`);
  const summaries = await summarizeRecords(
    actor,
    groups.flatMap(({ ids }) => ids),
  );
  return groups.map(({ ids }) => summaries.filter(({ childId }) => ids.includes(childId)));
}

export interface RecordSummary {
  childId: string;
  guardians: string[];
  /** Newest first. */
  applications: (Application & { roundName: string; seat: string | null })[];
}

/** What the office needs to tell whether records are one child. Every look is logged. */
export async function summarizeRecords(actor: Actor, childIds: string[]): Promise<RecordSummary[]> {
  authorize(actor, "read", DISTRICT);
  const rows = await db()
    .select({
      ...applicationColumns,
      roundName: rounds.name,
      guardians: sql<string[]>`array(select email from guardians where child_id = children.id order by created_at)`,
      seat: sql<string | null>`(select name from seats join district_schools s on s.id = school_id
        where application_id = applications.id and status = 'held')`,
    })
    .from(applications)
    .innerJoin(children, ofChild)
    .innerJoin(rounds, eq(rounds.id, applications.roundId))
    .where(and(amongIds(children.id, childIds), eq(applications.erased, false)))
    .orderBy(desc(applications.sequence));
  const ids = [...new Set(rows.toReversed().map(({ childId }) => childId))];
  if (ids.length > 0)
    await recordAudit(db(), actor, { action: "likely_matches.viewed", details: { children: ids.length } });
  return ids.map((childId) => {
    const own = rows.filter((row) => row.childId === childId);
    return { childId, guardians: own[0]!.guardians, applications: own };
  });
}

/** The other records that have had this student ID, for a match that no list shows. */
export async function childrenWithId(actor: Actor, studentId: string): Promise<string[]> {
  authorize(actor, "read", DISTRICT);
  const rows = await db()
    .selectDistinct({ id: applications.childId })
    .from(applications)
    .where(eq(applications.studentId, studentId));
  return rows.map(({ id }) => id);
}
