import { parentPort, workerData } from "node:worker_threads";
import { connect, disconnect } from "@/db/client";
import { applySettings } from "../platform/settings";
import type { SideOrder } from "./in-side-thread";
import { FileParts, SIDE_WORK } from "./side-work";

const { settings, name, args } = workerData as SideOrder;
applySettings(settings);
connect(settings.databaseUrl, 3);
const work = SIDE_WORK[name] as (...args: unknown[]) => Promise<unknown>;
const value = await work(...args).finally(disconnect);
const handedOver = Array.isArray(value) ? (value as FileParts).map(({ buffer }) => buffer) : [];
parentPort!.postMessage(value, handedOver);
