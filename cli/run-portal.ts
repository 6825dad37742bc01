import { log, logConsoleFaults } from "@/lib/server/platform/log";
import type { Configuration } from "@/lib/server/platform/settings";
import { startPortal } from "@/lib/server/runtime/start-portal";
import { PACKAGE_ROOT } from "./package-root";

export interface PortalFlags {
  port: number;
  data: string;
}

/** Serves until Ctrl-C or a request to end, then stops everything that it started. */
export async function runPortal(
  configuration: Configuration,
  flags: PortalFlags,
  prepare?: () => Promise<void>,
): Promise<void> {
  // Listening from the start, so that a signal during start-up still stops PostgreSQL.
  const interrupted = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });
  // A person watches the demo, and a log collector the real portal.
  const tell = (event: string, words: string): void =>
    configuration.demo ? void process.stderr.write(`${words}\n`) : log("info", event);
  tell("portal.starting", "Starting the database and the portal…");
  const portal = await startPortal(configuration, {
    root: PACKAGE_ROOT,
    port: flags.port,
    dataFolder: flags.data,
    prepare,
  });
  console.log(`Fairseat is ready at ${portal.url}`);
  tell("portal.ready", "Press Ctrl-C to stop.");
  logConsoleFaults();
  await interrupted;
  await portal.stop();
  tell("portal.stopped", "Stopped. The data is kept.");
  process.exit();
}
