import "server-only";
import { and, desc, eq, getTableColumns, gte, ilike, inArray, lt, or, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, auditEntries, rounds } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { actionWords, AUDIT_ACTIONS } from "@/lib/domain/platform/audit-events";
import { hourOfDay, momentsShowing } from "@/lib/domain/platform/wall-clock";
import { type Actor, authorize } from "../access/actor";
import { getDistrict } from "../district/get-district";
import { recordAudit } from "../platform/audit";

const ENTRIES_PER_PAGE = 50;

/** As typed into an address. An empty one does not narrow the search. */
export type AuditSearch = Record<"text" | "round" | "from" | "to" | "before", string>;

export type AuditEntry = typeof auditEntries.$inferSelect & {
  roundName: string | null;
  studentId: string | null;
  /** Where her application is now, as it can move from a cancelled round. */
  applicationRoundId: number | null;
};

export interface AuditPage {
  entries: AuditEntry[];
  /** The `before` of the next page, if there is one. */
  older: number | null;
  problem?: string;
}

/** An action can be searched for by its words or by its name. */
const spaced = (text: string): string => text.toLowerCase().replace(/[._]/g, " ");

async function matchingText(text: string): Promise<SQL | undefined> {
  if (!text) return undefined;
  const pattern = `%${text.replace(/[\\%_]/g, "\\$&")}%`;
  const children = await db()
    .select({ id: applications.id })
    .from(applications)
    .where(eq(applications.studentId, text));
  return or(
    ilike(auditEntries.actor, pattern),
    ilike(auditEntries.reason, pattern),
    inArray(
      auditEntries.action,
      AUDIT_ACTIONS.filter((action) => spaced(actionWords(action)).includes(spaced(text))),
    ),
    inArray(
      auditEntries.applicationId,
      children.map(({ id }) => id),
    ),
  );
}

/** Newest first. Days are the district's. A page that names any child is itself a view of children's data. */
export async function searchAudit(actor: Actor, { text, round, from, to, before }: AuditSearch): Promise<AuditPage> {
  authorize(actor, "oversee", DISTRICT);
  const { timeZone } = await getDistrict();
  const refuse = (problem: string): AuditPage => ({ entries: [], older: null, problem });
  if ([from, to].some((day) => day && !momentsShowing(`${day}T12:00`, timeZone))) {
    return refuse("Enter each date in full, with a four-digit year.");
  }
  if (from && to && from > to) return refuse("The first date must not be after the last.");
  if (!/^\d{0,9}$/.test(round) || !/^\d{0,15}$/.test(before)) return refuse("This address is damaged. Search again.");

  const rows = await db()
    .select({
      ...getTableColumns(auditEntries),
      roundName: rounds.name,
      studentId: applications.studentId,
      applicationRoundId: applications.roundId,
    })
    .from(auditEntries)
    .leftJoin(rounds, eq(rounds.id, auditEntries.roundId))
    .leftJoin(applications, eq(applications.id, auditEntries.applicationId))
    .where(
      and(
        await matchingText(text),
        round ? eq(auditEntries.roundId, Number(round)) : undefined,
        // Worked out here, as PostgreSQL may not know a zone by the name that Node gives it.
        from ? gte(auditEntries.at, hourOfDay(from, 0, timeZone)) : undefined,
        to ? lt(auditEntries.at, hourOfDay(to, 0, timeZone, 1)) : undefined,
        before ? lt(auditEntries.id, Number(before)) : undefined,
      ),
    )
    .orderBy(desc(auditEntries.id))
    .limit(ENTRIES_PER_PAGE + 1);

  const entries = rows.slice(0, ENTRIES_PER_PAGE);
  const children = new Set(entries.flatMap(({ applicationId }) => applicationId ?? [])).size;
  if (children > 0) await recordAudit(db(), actor, { action: "audit_log.viewed", details: { children } });
  return { entries, older: rows.length > entries.length ? entries.at(-1)!.id : null };
}
