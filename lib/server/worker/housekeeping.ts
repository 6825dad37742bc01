import "server-only";
import { lt, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { imports, rateLimits, sessions, signInCodes, whatIfs } from "@/db/schema";

export async function deleteExpired(): Promise<void> {
  const now = sql`now()`;
  await db().delete(sessions).where(lt(sessions.expires, now));
  await db().delete(signInCodes).where(lt(signInCodes.expires, now));
  await db().delete(rateLimits).where(lt(rateLimits.resetsAt, now));
  await db()
    .delete(imports)
    .where(lt(imports.createdAt, sql`now() - interval '1 day'`));
  await db()
    .delete(whatIfs)
    .where(lt(whatIfs.createdAt, sql`now() - interval '1 hour'`));
}

/** The connection name that a worker pool keeps for as long as it lives. */
export const presenceName = (poolId: string): string => `fairseat ${poolId}`;

/** The queue would wait four hours before retrying the jobs of a worker that was killed. */
export async function releaseJobsOfDeadWorkers(): Promise<void> {
  await db().execute(sql`
    select graphile_worker.force_unlock_workers(array(
      select distinct locked_by from graphile_worker.jobs
      where locked_at < now() - interval '5 seconds'
        and not exists (select from pg_stat_activity where application_name = ${presenceName("")} || locked_by)))`);
}
