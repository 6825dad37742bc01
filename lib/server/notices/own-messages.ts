import "server-only";
import { desc, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { officeMessages } from "@/db/schema";
import { type Wording, wordingFor } from "@/lib/domain/notices/office-message";
import type { Actor } from "@/lib/server/access/actor";

const SHOWN = 20;

/** What the office has written to this guardian, or by letter to a child of hers, in years that are open. Newest first. */
export async function listOwnMessages(
  { email }: Actor,
  locale: string,
): Promise<(Wording & { id: number; createdAt: Date })[]> {
  const hers = sql`(select id from applications join guardians using (child_id) where email = ${email})`;
  const rows = await db()
    .select()
    .from(officeMessages)
    .where(
      sql`${officeMessages.id} in (
    select (details->>'messageId')::int from notices where kind = 'message' and email = ${email} and application_id in ${hers}
    union all select (details->>'messageId')::int from letters where kind = 'message' and application_id in ${hers})
    and ${officeMessages.roundId} in (select id from rounds where year_id in (select id from years where closed_at is null))`,
    )
    .orderBy(desc(officeMessages.id))
    .limit(SHOWN);
  return rows.map(({ id, createdAt, wordings }) => ({ id, createdAt, ...wordingFor(wordings, locale) }));
}
