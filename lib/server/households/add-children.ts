import "server-only";
import { sql } from "drizzle-orm";
import { amongIds, insertMany, newIds } from "@/db/bulk";
import type { Transaction } from "@/db/client";
import { children, households } from "@/db/schema";
import type { Home } from "@/lib/domain/households/home";
import type { Identity } from "@/lib/domain/households/same-child";
import { householdKey, householdsOf } from "./household";

export interface NewChild extends Identity {
  studentId: string;
  identityKey: string | null;
  home: Home | null;
  guardianEmail?: string | null;
}

/**
 * Makes a record for each child, and returns their ids. One joins the household of her guardian's other children at the
 * same home; `homeIsStated` is false where the family is still to be asked.
 */
export async function addChildren(tx: Transaction, given: NewChild[], homeIsStated: boolean): Promise<string[]> {
  const emailOf = (child: NewChild): string | null => (homeIsStated && child.guardianEmail) || null;
  const known = await householdsOf(
    tx,
    given.flatMap((child) => emailOf(child) ?? []),
  );
  const founded: (typeof households.$inferInsert)[] = [];
  const [childIds, householdIds] = [newIds(given.length), newIds(given.length)];
  const rows = given.map((child, place) => {
    const { studentId, firstName, lastName, birthDate, identityKey, home } = child;
    const email = emailOf(child);
    const key = email && householdKey(email, home);
    const joined = key ? known.get(key) : undefined;
    const householdId = joined ?? householdIds[place]!;
    if (!joined) founded.push({ id: householdId, home });
    if (key) known.set(key, householdId);
    return {
      id: childIds[place]!,
      householdId,
      studentId,
      firstName,
      lastName,
      birthDate,
      identityKey,
      home: joined ? home : null,
    };
  });
  await insertMany(tx, households, founded);
  await insertMany(tx, children, rows);
  const joining = rows.filter(({ home }) => home).map(({ id }) => id);
  await tx.execute(sql`
    update children set home = null from households
    where ${amongIds(sql`children.id`, joining)} and households.id = household_id and households.home = children.home`);
  return rows.map(({ id }) => id);
}
