import { once } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { connect, disconnect } from "@/db/client";
import { applySettings, type Settings } from "../platform/settings";
import { runJobs } from "./run-jobs";

const settings = workerData as Settings;
applySettings(settings);
connect(settings.databaseUrl, 6);
const stopJobs = await runJobs();
parentPort!.postMessage("ready");

await once(parentPort!, "message");
await stopJobs();
await disconnect();
process.exit();
