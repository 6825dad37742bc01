import { Logger, runOnce } from "graphile-worker";
import { settings } from "@/lib/server/platform/settings";
import { TASKS } from "@/lib/server/worker/tasks";

/** Works the real queue until no job is due. */
export function workQueue() {
  return runOnce({
    connectionString: settings().databaseUrl,
    taskList: TASKS,
    noHandleSignals: true,
    logger: new Logger(() => () => {}),
  });
}
