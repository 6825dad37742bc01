import "server-only";
import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { insertMany } from "@/db/bulk";
import { guardians } from "@/db/schema";

/** Their invitations and unsent mail go too, or they could let themselves back in. */
export async function removeGuardians(tx: Transaction, gone: { childId: string; email: string }[]): Promise<void> {
  await tx.execute(sql`
    with gone as (select * from jsonb_to_recordset(${JSON.stringify(gone)}::jsonb) as given("childId" uuid, email text)),
    uninvited as (
      delete from invitations i using gone
      where i.child_id = gone."childId" and gone.email in (i.email, i.invited_by)),
    unsent as (
      delete from notices n using gone
      where n.application_id in (select id from applications where child_id = gone."childId")
         and n.email = gone.email and n.sent_at is null)
    delete from guardians g using gone where g.child_id = gone."childId" and g.email = gone.email`);
}

/** An address that a person gives is no longer a file's to take away. */
export function addGuardians(
  tx: Transaction,
  joining: { childId: string; email: string; imported?: boolean; apart?: boolean }[],
): Promise<void> {
  const rows = joining.map((guardian) => ({ imported: false, apart: false, ...guardian }));
  return insertMany(
    tx,
    guardians,
    rows,
    sql`on conflict (child_id, email) do update set imported = guardians.imported and excluded.imported`,
  );
}
