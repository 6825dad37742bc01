import "server-only";
import { once } from "node:events";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { type Settings, settings } from "../platform/settings";
import type { SideWork } from "./side-work";

export interface SideOrder {
  settings: Settings;
  name: keyof SideWork;
  args: unknown[];
}

// A round's steps make millions of short-lived objects, which a thread's default of 48 MB would move to the old heap.
const resourceLimits = { maxYoungGenerationSizeMb: 96 };

/** Runs in a thread made for it, so that no page or other job waits and its memory is given back. Errors keep their names. */
export async function inSideThread<Name extends keyof SideWork>(
  name: Name,
  ...args: Parameters<SideWork[Name]>
): Promise<Awaited<ReturnType<SideWork[Name]>>> {
  const workerData: SideOrder = { settings: settings(), name, args };
  // Next would take a plain `new Worker` for one that it must bundle.
  const entry = path.join(settings().root, "dist/cli/side-thread.js");
  const thread = Reflect.construct(Worker, [entry, { workerData, resourceLimits }]) as Worker;
  try {
    return (await once(thread, "message"))[0] as Awaited<ReturnType<SideWork[Name]>>;
  } finally {
    await thread.terminate();
  }
}

const shared = globalThis as { fairseatDownloads?: Promise<unknown> };

/** Downloads are made one at a time, since each can hold a whole round in memory. */
export const makeDownload: typeof inSideThread = (name, ...args) => {
  const making = (shared.fairseatDownloads ?? Promise.resolve()).then(() => inSideThread(name, ...args));
  shared.fairseatDownloads = making.then(
    () => {},
    () => {},
  );
  return making;
};
