import "server-only";
import { randomBytes } from "node:crypto";
import { sql } from "drizzle-orm";
import { db, openClient } from "@/db/client";
import { withParameters } from "@/db/tls";
import { log } from "@/lib/server/platform/log";
import { settings } from "@/lib/server/platform/settings";

// Every connection of one server bears its name, "fairseat 1a2b3c4d". One adds "pulse", and one its worker pool's id.

const PULSE_MS = 2000;

export const withServerName = (url: string): string =>
  withParameters(url, { application_name: `fairseat ${randomBytes(4).toString("hex")}` });

const serverName = (): string => new URL(settings().databaseUrl).searchParams.get("application_name") ?? "fairseat";

/** The connection name that a worker pool keeps for as long as it lives. */
export const presenceName = (poolId: string): string => `${serverName()} ${poolId}`;

/** Shows that this server is awake, until the function it returns is called. Not for the job thread, which a match can hold. */
export function startPulse(): () => Promise<void> {
  const client = openClient(withParameters(settings().databaseUrl, { application_name: presenceName("pulse") }), 1);
  // An outage is logged by those whom it stops.
  const beat = (): void => void client`select 1`.catch(() => {});
  beat();
  const timer = setInterval(beat, PULSE_MS);
  return () => {
    clearInterval(timer);
    return client.end({ timeout: 1 });
  };
}

/**
 * A server that is paused or cut off keeps its connections, and with them its locks and jobs. Ending them rolls back
 * whatever it had begun, so it can commit none of that if it wakes.
 */
export async function cutOffFrozenServers(): Promise<void> {
  const ended = await db().execute(sql`
    with ours as materialized (
      select pid, state_change, split_part(application_name, ' ', 2) as server, split_part(application_name, ' ', 3) as part
      from pg_stat_activity
      where datname = current_database() and usename = current_user
        and application_name like 'fairseat %' and not starts_with(application_name, ${serverName()}))
    select pg_terminate_backend(pid) from ours where server in (
      select server from ours where part = 'pulse' group by server
      having max(state_change) < now() - make_interval(secs => ${settings().takeoverSeconds}))`);
  if (ended.length > 0) log("error", "server.cut_off", { connections: ended.length });
}

/** The queue would wait four hours before retrying the jobs of a worker that was killed. */
export async function releaseJobsOfDeadWorkers(): Promise<void> {
  await db().execute(sql`
    select graphile_worker.force_unlock_workers(array(
      select distinct locked_by from graphile_worker.jobs
      where locked_at < now() - interval '5 seconds'
        and not exists (select from pg_stat_activity where application_name like 'fairseat% ' || locked_by)))`);
}
