import "server-only";
import { and, eq, ne, sql } from "drizzle-orm";
import { db, one, type Transaction } from "@/db/client";
import { children, guardians, households } from "@/db/schema";
import { buildingKey, type Home } from "@/lib/domain/households/home";
import type { Identity } from "@/lib/domain/households/same-child";
import { identityKey } from "@/lib/domain/platform/match-keys";

export type Child = typeof children.$inferSelect;

/** Where a child lives now, for a query that has `children`. It names tables in full, as Drizzle may not. */
export const currentHome = sql<Home | null>`coalesce(children.home, (select home from households where id = children.household_id))`;

export const householdKey = (email: string, home: Home | null): string => `${email} ${buildingKey(home)}`;

/** By `householdKey`, the households that these guardians' children live in. */
export async function householdsOf(tx: Transaction, emails: string[], leftOut?: string): Promise<Map<string, string>> {
  const rows = await tx
    .select({ email: guardians.email, id: children.householdId, home: currentHome })
    .from(guardians)
    .innerJoin(children, eq(children.id, guardians.childId))
    .where(
      and(
        sql`${guardians.email} in (select jsonb_array_elements_text(${JSON.stringify(emails)}::jsonb))`,
        leftOut ? ne(children.id, leftOut) : undefined,
        eq(guardians.apart, false),
      ),
    );
  return new Map(rows.map(({ email, id, home }) => [householdKey(email, home), id]));
}

export async function dropIfEmpty(tx: Transaction, householdId: string): Promise<void> {
  await tx
    .delete(households)
    .where(
      and(eq(households.id, householdId), sql`not exists (select from children where household_id = ${householdId})`),
    );
}

/** A child who is alone in her household joins that of her guardian's other children at this home. */
export async function joinHousehold(tx: Transaction, childId: string, email: string, home: Home): Promise<void> {
  const theirs = (await householdsOf(tx, [email], childId)).get(householdKey(email, home));
  const { householdId: own } = one(await tx.select().from(children).where(eq(children.id, childId)));
  if (!theirs || (await tx.$count(children, eq(children.householdId, own))) > 1) return;
  await tx.update(children).set({ householdId: theirs }).where(eq(children.id, childId));
  await dropIfEmpty(tx, own);
}

/** Stores where children live now: as the household's home where all of it moves there, and else as each one's own. */
export async function storeHomes(tx: Transaction, homes: { childId: string; home: Home }[]): Promise<void> {
  if (homes.length === 0) return;
  await tx.execute(sql`
    with moved as materialized (
      select id, household_id, given.home
      from jsonb_to_recordset(${JSON.stringify(homes)}::jsonb) as given("childId" uuid, home jsonb)
      join children on id = "childId"),
    together as materialized (
      select household_id, home from moved group by household_id, home
      having count(*) = (select count(*) from children where household_id = moved.household_id)),
    whole as (update households set home = together.home from together where id = together.household_id)
    update children set home = nullif(moved.home, coalesce(together.home, households.home))
    from moved join households on households.id = moved.household_id left join together using (household_id)
    where children.id = moved.id`);
}

export async function renameChildren(tx: Transaction, named: (Identity & { childId: string })[]): Promise<void> {
  if (named.length === 0) return;
  const rows = named.map(({ childId, firstName, lastName, birthDate }) => [
    childId,
    firstName,
    lastName,
    birthDate,
    identityKey({ firstName, lastName, birthDate }),
  ]);
  await tx.execute(sql`
    update children set first_name = given->>1, last_name = given->>2, birth_date = (given->>3)::date, identity_key = given->>4
    from jsonb_array_elements(${JSON.stringify(rows)}::jsonb) given where id = (given->>0)::uuid`);
}

export function countHousemates({ childId, householdId }: { childId: string; householdId: string }): Promise<number> {
  return db().$count(children, and(eq(children.householdId, householdId), ne(children.id, childId)));
}
