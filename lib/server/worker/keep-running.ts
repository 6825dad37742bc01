import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import type { Runner } from "graphile-worker";
import { log, logError } from "../platform/log";

const RESTART_MS = 1000;

/**
 * A runner ends itself when it loses PostgreSQL in the middle of a job. This starts another, until the function it
 * returns is called. The old one's jobs are released like those of any dead worker.
 */
export async function keepRunning(start: () => Promise<Runner>): Promise<() => Promise<void>> {
  let runner: Runner | undefined = await start();
  let wanted = true;
  let giveUp = (): void => {};
  const stopped = new Promise<void>((resolve) => (giveUp = resolve));

  async function watch(): Promise<void> {
    while (wanted) {
      await Promise.race([runner?.promise, stopped]).catch((error: unknown) => logError("jobs.failed", error));
      if (!wanted) return;
      log("error", "jobs.restarting");
      await sleep(RESTART_MS);
      runner = await start().catch((error: unknown) => void logError("jobs.failed", error));
    }
  }
  const watching = watch();

  return async () => {
    wanted = false;
    giveUp();
    await watching;
    // It refuses if it is ending itself already.
    await runner?.stop().catch((error: unknown) => logError("jobs.failed", error));
  };
}
