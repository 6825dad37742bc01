import "server-only";
import { and, desc, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { years } from "@/db/schema";

/**
 * Links a year to the one before it: that of the round that was copied if it has given out seats, or else the newest that has.
 * A draft can be older than those seats, so this runs again as a copied round opens.
 */
export async function followEarlierYear(tx: Transaction, yearId: number, copiedYearId?: number): Promise<void> {
  const seated = await tx
    .select()
    .from(years)
    .where(sql`id <= ${yearId} and id in (select year_id from capacities)`)
    .orderBy(desc(years.id));
  if (seated[0]?.id === yearId || copiedYearId === yearId) return;
  const follows = seated.find(({ id }) => id === copiedYearId) ?? seated[0];
  const unopened = sql`not exists (select from rounds where year_id = ${yearId} and state not in ('draft', 'cancelled'))`;
  if (follows)
    await tx
      .update(years)
      .set({ followsId: follows.id })
      .where(and(eq(years.id, yearId), unopened));
}
