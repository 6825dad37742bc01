import { once } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { connect, disconnect } from "@/db/client";
import { applySettings, type Settings } from "../platform/settings";
import { inSideThread } from "./in-side-thread";
import { runJobs } from "./run-jobs";
import { LONG_TASKS, TASKS } from "./tasks";

const settings = workerData as Settings;
applySettings(settings);
connect(settings.databaseUrl, 6);
const aside = LONG_TASKS.map((name) => [name, (payload: unknown) => inSideThread("task", name, payload)] as const);
const stopJobs = await runJobs({ ...TASKS, ...Object.fromEntries(aside) });
parentPort!.postMessage("ready");

await once(parentPort!, "message");
await stopJobs();
await disconnect();
process.exit();
