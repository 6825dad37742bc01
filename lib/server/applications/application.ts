import "server-only";
import { isDeepStrictEqual } from "node:util";
import { and, desc, eq, getTableColumns, sql, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { amongIds } from "@/db/bulk";
import { db, type Queryable, type Transaction } from "@/db/client";
import { applications, children } from "@/db/schema";
import { applyEdit, movedTo, type Edit, type EntrySource, type Part } from "@/lib/domain/applications/edit";
import { homeOf, type Home } from "@/lib/domain/households/home";
import { currentHome, renameChildren, storeHomes, type Child } from "../households/household";
import { asUuid, found } from "../platform/errors";
import { defineJob } from "../platform/jobs";
import { tryLockRound } from "../rounds/round";
import { Held } from "../rounds/share-round";

const NAME_FIELDS = ["firstName", "lastName", "birthDate", "identityKey"] as const;

/** One child's application in one round, with who she is and where she lives now. */
export type Application = typeof applications.$inferSelect &
  Pick<Child, (typeof NAME_FIELDS)[number] | "distinctAs" | "householdId"> & { currentHome: Home | null };

/** A child's record can outlast an erased year, whose applications must no longer name her. */
const unlessErased = <Value>(value: SQL | PgColumn): SQL<Value | null> =>
  sql`case when not applications.erased then ${value} end`;

/** Both are for a query that joins `children` by `ofChild`. */
export const nameColumns = {
  firstName: unlessErased<string>(children.firstName),
  lastName: unlessErased<string>(children.lastName),
};
export const applicationColumns = {
  ...getTableColumns(applications),
  ...nameColumns,
  birthDate: unlessErased<string>(sql`to_char(children.birth_date, 'YYYY-MM-DD')`),
  identityKey: unlessErased<string>(children.identityKey),
  distinctAs: unlessErased<string>(children.distinctAs),
  currentHome: unlessErased<Home>(currentHome),
  householdId: children.householdId,
};
export const ofChild = eq(children.id, applications.childId);

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- Drizzle infers the builder's type.
export const selectApplications = (from: Queryable = db()) =>
  from.select(applicationColumns).from(applications).innerJoin(children, ofChild);

/** For staff, whose access the caller has checked. A family's reads start from `getOwnChild`. */
export async function findChild(applicationId: string, from: Queryable = db()): Promise<Application> {
  return found((await selectApplications(from).where(eq(applications.id, asUuid(applicationId))))[0]);
}

/** Newest first. */
export function applicationsOfChild(childId: string, from: Queryable = db()): Promise<Application[]> {
  return selectApplications(from).where(eq(applications.childId, childId)).orderBy(desc(applications.sequence));
}

export async function updateChild(
  tx: Transaction,
  { id }: { id: string },
  changes: Partial<typeof applications.$inferInsert>,
): Promise<void> {
  await tx.update(applications).set(changes).where(eq(applications.id, id)).prepare("update child").execute();
}

/** Brings a late application's places on the waiting lists in line with its list and answers. */
export const lateListJob = defineJob<{ applicationId: string }>("enterLateList", { priority: -1, queue: "late lists" });

export function reviewLateList(tx: Transaction, applicationId: string): Promise<void> {
  return lateListJob.enqueue(tx, { applicationId }, { key: `late list ${applicationId}` });
}

/** Applications whose priorities still follow the child's answers. No frozen one does. */
const followsChild = sql`applications.round_id in (
  select id from rounds where state in ('draft', 'open', 'closed')
    or applications.late and state not in ('finished', 'cancelled'))`;

/** Stores children's new homes, on their records and on every application of theirs that is not frozen. */
export async function moveChildren(tx: Transaction, homes: { childId: string; home: Home }[]): Promise<void> {
  if (homes.length === 0) return;
  await storeHomes(tx, homes);
  const moves = new Map(homes.map(({ childId, home }) => [childId, home]));
  const theirs = and(amongIds(applications.childId, [...moves.keys()]), followsChild);
  // Each of their rounds is held, or one could be freezing the earlier home this instant.
  for (const { roundId } of await tx.selectDistinct({ roundId: applications.roundId }).from(applications).where(theirs))
    if (!(await tryLockRound(tx, roundId))) throw new Held();
  const following = await selectApplications(tx).where(theirs);
  for (const application of following) {
    const home = moves.get(application.childId)!;
    if (isDeepStrictEqual(homeOf(application), home)) continue;
    const { walkZoneSchools = application.walkZoneSchools } = movedTo(application, home.address, null);
    await updateChild(tx, application, { ...home, walkZoneSchools });
    if (application.late) await reviewLateList(tx, application.id);
  }
}

/** Stores a person's edit of an application whose row is locked. Returns the parts that changed. */
export async function editApplication(
  tx: Transaction,
  child: Application,
  edit: Edit,
  by: EntrySource,
): Promise<Part[]> {
  const { changes, changed } = applyEdit(child, edit, by);
  const after = { ...child, ...changes };

  const own = Object.entries(changes).filter(([key]) => !NAME_FIELDS.some((name) => name === key));
  if (own.length > 0) await updateChild(tx, child, Object.fromEntries(own));
  if (changed.includes("name")) await renameChildren(tx, [after]);
  if (changed.includes("home")) await moveChildren(tx, [{ childId: child.childId, home: homeOf(after) }]);
  return changed;
}

/** A late application that has put her on a list or given her a seat is changed through the year's book alone. */
export async function isInBook(tx: Transaction, { id, childId }: Application): Promise<boolean> {
  const rows = await tx.execute(sql`
    select from waits where child_id = ${childId} and application_id = ${id}
    union all select from seats where application_id = ${id} and status in ('held', 'offered')`);
  return rows.length > 0;
}
