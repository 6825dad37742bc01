import "server-only";
import { and, count, eq, sql, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, children } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { normalizePhone } from "@/lib/server/platform/phone-numbers";
import { type Actor, authorize } from "../access/actor";
import { type Application, ofChild, selectApplications } from "../applications/application";
import { GROUPS, liveIn, PAGE_SIZE } from "../applications/conditions";
import { recordAudit } from "../platform/audit";

const MOST_WORDS = 8;

// Accents are stripped only from the rows that have any, as that is most of the work.
const WRITTEN = sql`concat_ws(' ', applications.student_id,
  case when not erased then concat_ws(' ', first_name, last_name, birth_date) end, address)`;
const SEARCHED = sql`lower(case when octet_length(${WRITTEN}) = length(${WRITTEN}) then ${WRITTEN}
  else regexp_replace(normalize(${WRITTEN}, nfkd), '[\\u0300-\\u036f]', '', 'g') end)`;

const containing = (word: string): SQL => sql`lower(${`%${word.replace(/[\\%_]/g, "\\$&")}%`})`;

function matching(text: string): SQL | undefined {
  const address = text.includes("@") ? text : normalizePhone(text);
  if (address)
    return sql`not erased and applications.child_id in (select child_id from guardians left join users using (email)
      where email like ${containing(address)} or second_address like ${containing(address)})`;
  const words = text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .split(/[\s,]+/)
    .filter(Boolean)
    .slice(0, MOST_WORDS);
  return words.length === 0
    ? undefined
    : sql`${SEARCHED} like all (array[${sql.join(words.map(containing), sql`, `)}])`;
}

/** Children with every word of `text` in their id, name, birth date or address; or with that guardian's email or phone number. */
export async function searchApplicants(
  actor: Actor,
  roundId: number,
  { text, show, page }: { text: string; show: string; page: number },
): Promise<{ children: Application[]; total: number }> {
  authorize(actor, "read", onRound(roundId));
  const group = Object.entries(GROUPS).find(([name]) => name === show)?.[1];
  const wanted = and(eq(applications.roundId, roundId), group && and(liveIn(roundId), group), matching(text));
  const [rows, [counted]] = await Promise.all([
    selectApplications()
      .where(wanted)
      .orderBy(...(text ? [sql`applications.student_id <> ${text}`] : []), applications.sequence)
      .limit(PAGE_SIZE)
      .offset((page - 1) * PAGE_SIZE),
    db().select({ total: count() }).from(applications).innerJoin(children, ofChild).where(wanted),
  ]);
  // What was searched for is a name, which the log must not hold.
  if (rows.length > 0)
    await recordAudit(db(), actor, { action: "applicants.listed", roundId, details: { children: rows.length } });
  return { children: rows, total: counted!.total };
}
