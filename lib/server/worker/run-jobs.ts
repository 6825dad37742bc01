import "server-only";
import { EventEmitter } from "node:events";
import { Logger, run, type Runner, type TaskList, type WorkerEvents } from "graphile-worker";
import { openClient } from "@/db/client";
import { queueUrl } from "@/db/tls";
import { log, logError } from "../platform/log";
import { settings } from "../platform/settings";
import { deleteExpired } from "./housekeeping";
import { keepRunning } from "./keep-running";
import { cutOffFrozenServers, presenceName, releaseJobsOfDeadWorkers } from "./presence";
import { CRONTAB, OFFICE_TASKS, TASKS } from "./tasks";

const HOUSEKEEPING_MS = 5000;
function startRunner(databaseUrl: string, events: WorkerEvents, taskList: TaskList): Promise<Runner> {
  return run({
    connectionString: queueUrl(databaseUrl),
    concurrency: 4,
    maxPoolSize: 4,
    pollInterval: 1000,
    noHandleSignals: true,
    crontab: CRONTAB,
    // Its own log lines quote payloads and errors.
    logger: new Logger(() => () => {}),
    events,
    // Unbatched, a failure to record a job's end is an unhandled rejection. Batched, it ends the runner in good order.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
    taskList,
  });
}

/** Works the queue until the function it returns is called. Any number of these can share a database. */
export async function runJobs(taskList = TASKS): Promise<() => Promise<void>> {
  const { databaseUrl, demo } = settings();
  const presence = openClient(databaseUrl, 1);
  const events: WorkerEvents = new EventEmitter();
  let poolId = "";
  events.on("pool:create", ({ workerPool }) => (poolId = workerPool.id));
  events.on("job:success", ({ job: { task_identifier: task, locked_at: started } }) => {
    if (!demo && task in OFFICE_TASKS) log("info", "job.done", { task, started });
  });
  events.on("job:error", ({ job, error }) =>
    logError("job.failed", error, { task: job.task_identifier, attempt: job.attempts }),
  );

  const stopWorkers = await keepRunning(() => startRunner(databaseUrl, events, taskList));

  async function keepHouse(): Promise<void> {
    try {
      // Set every time, as the connection is new after PostgreSQL restarts.
      await presence`select set_config('application_name', ${presenceName(poolId)}, false)`;
      await cutOffFrozenServers();
      await releaseJobsOfDeadWorkers();
      await deleteExpired();
    } catch (error) {
      logError("housekeeping.failed", error);
    }
  }
  await keepHouse();
  const timer = setInterval(keepHouse, HOUSEKEEPING_MS);

  return async () => {
    clearInterval(timer);
    await stopWorkers();
    await presence.end({ timeout: 1 });
  };
}
