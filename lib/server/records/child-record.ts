import "server-only";
import { eq, sql, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { repairs } from "@/db/schema";
import { onChild } from "@/lib/domain/access/access-rules";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { authorize, type Actor } from "../access/actor";
import { applicationsOfChild, findChild, type Application } from "../applications/application";
import { recordAudit } from "../platform/audit";
import { getRound } from "../rounds/round";

const rowsOf = async (table: string, which: SQL): Promise<object[]> =>
  (
    await db().execute<{ row: object }>(sql`select to_jsonb(t) as row from ${sql.identifier(table)} t where ${which}`)
  ).map(({ row }) => row);

/** The tables are found in the database's catalogue, so one that is added later cannot be forgotten. */
async function applicationRecord({ letterCodeHash, ...application }: Application): Promise<Record<string, unknown>> {
  const { id, childId, roundId, studentId, identityKey, claimedSchool, erased } = application;
  const tables = await db().execute<{ name: string }>(sql`
    select table_name as name from information_schema.columns
    where table_schema = 'public' and column_name = 'application_id' order by 1`);
  // The record may be handed to her family, which must not learn a result early.
  const withheld = hasReached((await getRound(roundId)).state, "published") ? [] : ["placements"];

  const record: Record<string, unknown> = { application: { ...application, hasLetterCode: letterCodeHash !== null } };
  for (const { name } of tables)
    if (!withheld.includes(name)) record[name] = await rowsOf(name, sql`application_id = ${id}`);
  for (const name of ["guardians", "invitations"])
    record[name] = erased
      ? []
      : (await rowsOf(name, sql`child_id = ${childId}`)).map((row) => ({ application_id: id, ...row }));
  // A name and birth date alone would fetch the row of any pupil whom a stranger cared to name.
  record.roster_entries = await rowsOf(
    "roster_entries",
    sql`round_id = ${roundId} and (child_id = ${childId} or (student_id = ${studentId} and not from_seat) or (identity_key = ${identityKey} and school_id = ${claimedSchool}))`,
  );
  record.corrections = (await db().select().from(repairs).where(eq(repairs.roundId, roundId))).flatMap((repair) =>
    repair.corrections.filter((each) => "studentId" in each && each.studentId === studentId),
  );
  return record;
}

/** Every row that is about one child, by table: those of this application, and under `other_applications` of the rest. */
export async function exportChildRecord(actor: Actor, applicationId: string): Promise<Record<string, unknown>> {
  authorize(actor, "oversee", onChild(applicationId));
  const child = await findChild(applicationId);
  await recordAudit(db(), actor, { action: "record.exported", roundId: child.roundId, applicationId });
  const others = child.erased ? [] : (await applicationsOfChild(child.childId)).filter(({ id }) => id !== child.id);
  return { ...(await applicationRecord(child)), other_applications: await Promise.all(others.map(applicationRecord)) };
}
