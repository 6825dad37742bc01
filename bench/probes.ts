import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { sessionCookie } from "@/lib/server/access/sessions";
import { type Figure, median } from "./figure";
import { type BenchPortal, sessionFor } from "./portal";

export const MOST_WAIT_MS = { page: 250, job: 2000 };
export const POLL_MS = 100;

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(1)} s`;

export function multiple(work: string, time: number, baseline: number, most: number): Figure {
  const measured = `${(time / baseline).toFixed(0)} × (${seconds(time)} / ${baseline.toFixed(0)} ms)`;
  return { work, measured, target: `${most} ×`, met: time <= most * baseline };
}

export function longestWait(work: string, waits: number[], most: number): Figure {
  const longest = Math.max(...waits);
  const measured = `median ${median(waits).toFixed(0)} ms, slowest ${longest.toFixed(0)} ms of ${waits.length}`;
  return { work, measured, target: `${most} ms`, met: longest <= most };
}

/** Times `probe` again and again, until the function it returns is called. */
export function keepProbing(probe: () => Promise<number>): () => Promise<number[]> {
  const waits: number[] = [];
  let wanted = true;
  const probing = (async () => {
    for (; wanted; await sleep(POLL_MS)) waits.push(await probe());
  })();
  return async () => {
    wanted = false;
    await probing;
    return waits;
  };
}

/** Times whole answers to one signed-in visitor. */
export async function visitor({ url }: BenchPortal, email: string): Promise<(path: string) => Promise<number>> {
  const headers = { cookie: `${sessionCookie().name}=${await sessionFor(email)}` };
  return (path) =>
    millisecondsOf(async () => {
      const response = await fetch(url + path, { headers, redirect: "manual" });
      await response.arrayBuffer();
      if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
    });
}

export function peakMemory({ pid }: BenchPortal, most?: number): Figure {
  const work = "Peak memory of the portal, jobs included";
  if (process.platform !== "linux") return { work, measured: "measured on Linux only" };
  const megabytes = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]) / 1024;
  const measured = `${megabytes.toFixed(0)} MB`;
  return most ? { work, measured, target: `${most} MB`, met: megabytes < most } : { work, measured };
}

export const timed = async (work: string, run: () => Promise<unknown>): Promise<Figure> => ({
  work,
  measured: seconds(await millisecondsOf(run)),
});

/** The median of three answers to the office. */
export async function officePage(open: (path: string) => Promise<number>, path: string): Promise<Figure> {
  const time = median([await open(path), await open(path), await open(path)]);
  return { work: path, measured: `${time.toFixed(0)} ms`, target: "1,000 ms", met: time <= 1000 };
}
