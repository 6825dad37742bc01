import "server-only";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { InputError } from "@/lib/domain/platform/input-error";
import { followLanguages } from "@/lib/server/platform/languages";
import { publicUrlOf } from "@/lib/server/platform/settings";
import { startPulse } from "@/lib/server/worker/presence";
import { log, logError } from "../platform/log";
import { checkMailServer } from "../platform/send-mail";
import { applySettings, type Configuration, type Settings } from "../platform/settings";
import { guardRequest } from "./guard-request";
import { openDatabase } from "./open-database";

interface PortalOptions {
  root: string;
  port: number;
  dataFolder: string;
  /** Runs once the database is ready, before any request is answered. */
  prepare?: () => Promise<void>;
}

const STOP_GRACE_MS = 5000;
// A load balancer must be the one to close an idle connection, or it sends a request down one that is closing.
const KEEP_ALIVE_MS = 125_000;

async function listen(server: Server, port: number, host: string): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "it is in use" : code;
    throw new InputError(`Cannot listen on port ${port} of ${host}: ${cause}. Choose another with --port.`);
  }
  return (server.address() as AddressInfo).port;
}

async function loadPages(settings: Settings, port: number): Promise<RequestListener> {
  Object.assign(process.env, {
    NODE_ENV: "production",
    NEXT_TELEMETRY_DISABLED: "1",
    NEXTAUTH_URL: settings.publicUrl,
  });
  const { default: next } = await import("next");
  const app = next({ dir: settings.root, dev: false, hostname: settings.host, port });
  // Next reports how long its config took on standard output, where scripts expect only the address.
  const print = console.log;
  console.log = () => {};
  await app.prepare().finally(() => (console.log = print));
  const handle = app.getRequestHandler();
  return (request, response) => {
    if (guardRequest(request, response, settings)) void handle(request, response);
  };
}

/** Jobs get a thread of their own, so that a match never holds up a page. Returns the function that ends it. */
async function startJobs(settings: Settings): Promise<() => Promise<void>> {
  const worker = new Worker(path.join(settings.root, "dist/cli/job-thread.js"), { workerData: settings });
  await once(worker, "message");
  worker.on("error", (error) => {
    // A portal whose jobs have stopped would look well while no mail went out.
    logError("jobs.crashed", error);
    process.exit(1);
  });
  return async () => {
    const deadline = setTimeout(() => void worker.terminate(), STOP_GRACE_MS);
    worker.postMessage("stop");
    await once(worker, "exit");
    clearTimeout(deadline);
  };
}

async function drain(server: Server): Promise<void> {
  const deadline = setTimeout(() => server.closeAllConnections(), STOP_GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearTimeout(deadline);
}

export async function startPortal(
  configuration: Configuration,
  { root, port: wantedPort, dataFolder, prepare }: PortalOptions,
): Promise<{ url: string; stop(): Promise<void> }> {
  if (!existsSync(path.join(root, ".next/BUILD_ID")))
    throw new InputError("The portal is not built. Run: npm run build");

  let answer: RequestListener = (_, response) =>
    void response.writeHead(503, { "retry-after": "2", refresh: "2" }).end("Starting…\n");
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, headersTimeout: KEEP_ALIVE_MS + 5000 },
    (request, response) => answer(request, response),
  );
  const port = await listen(server, wantedPort, configuration.host);
  const cleanUps = [() => drain(server)];
  const stop = async (): Promise<void> => {
    for (const cleanUp of cleanUps) await cleanUp();
  };

  try {
    const database = await openDatabase({ ...configuration, root, dataFolder });
    cleanUps.push(database.close);
    if (database.borrowed) throw new InputError(`Fairseat is already running on the data in ${dataFolder}.`);
    database.keepAlive((error) => (error ? logError("database.down", error) : log("error", "database.restarted")));
    const publicUrl = publicUrlOf(configuration, port);
    const settings: Settings = { ...configuration, root, publicUrl, databaseUrl: database.url };
    applySettings(settings);
    void checkMailServer();
    await prepare?.();
    cleanUps.splice(1, 0, startPulse(), await followLanguages());
    cleanUps.splice(1, 0, await startJobs(settings));
    answer = await loadPages(settings, port);
    return { url: publicUrl, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
