import "server-only";
import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { insertMany } from "@/db/insert-many";
import { guardians } from "@/db/schema";

/** Their invitations and unsent mail go too, or they could let themselves back in. */
export async function removeGuardians(
  tx: Transaction,
  gone: { applicationId: string; email: string }[],
): Promise<void> {
  await tx.execute(sql`
    with gone as (select * from jsonb_to_recordset(${JSON.stringify(gone)}::jsonb) as given("applicationId" uuid, email text)),
    uninvited as (
      delete from invitations i using gone
      where i.application_id = gone."applicationId" and gone.email in (i.email, i.invited_by)),
    unsent as (
      delete from notices n using gone
      where n.application_id = gone."applicationId" and n.email = gone.email and n.sent_at is null)
    delete from guardians g using gone where g.application_id = gone."applicationId" and g.email = gone.email`);
}

/** An address that a person gives is no longer a file's to take away. */
export function addGuardians(
  tx: Transaction,
  joining: { applicationId: string; email: string; imported?: boolean }[],
): Promise<void> {
  const rows = joining.map((guardian) => ({ imported: false, ...guardian }));
  return insertMany(
    tx,
    guardians,
    rows,
    sql`on conflict (application_id, email) do update set imported = guardians.imported and excluded.imported`,
  );
}
