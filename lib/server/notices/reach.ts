import "server-only";
import { sql, type SQL } from "drizzle-orm";
import { settings } from "@/lib/server/platform/settings";

/** For a `from` list that has `guardians`: a row with a `channel` for each way in which that guardian is told. */
export function guardianChannels(): SQL {
  const texts = sql`(${settings().texts !== null} and text_consent_at is not null and text_stopped_at is null)`;
  // Mail stands in whenever texts cannot go, even for someone who asked for texts alone.
  const mail = sql`(concat(guardians.email, second_address) like '%@%' and (coalesce(wants_mail, true) or not ${texts}))`;
  return sql`lateral (
    select channel from (select) nobody left join users on users.email = guardians.email,
      lateral (values ('mail', ${mail}), ('text', ${texts})) choices(channel, is_open)
    where is_open) channels`;
}

/** Whether a notice can be queued for any guardian of the child. */
export const isReachable = (childId: SQL): SQL =>
  sql`exists (select from guardians, ${guardianChannels()} where guardians.child_id = ${childId})`;
