import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { eq, sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { applications, guardians, imports } from "@/db/schema";
import { PUBLISHABLE_MECHANISMS } from "@/lib/domain/rounds/policy";
import { writeCsv } from "@/lib/files/formats/write-table";
import { COMMAND_LINE as ADMIN } from "@/lib/server/access/actor";
import { sessionCookie } from "@/lib/server/access/sessions";
import { grantRole } from "@/lib/server/access/staff-roles";
import { lateListJob } from "@/lib/server/applications/application";
import { confirmImport, uploadFile } from "@/lib/server/imports/uploads";
import { currentRunId } from "@/lib/server/results/current-run";
import { getRound } from "@/lib/server/rounds/round";
import { closeRound } from "@/lib/server/steps/close-round";
import { openRound } from "@/lib/server/steps/open-round";
import { requestPublishing } from "@/lib/server/steps/request-publishing";
import { findRoundJob, type RoundJobKind } from "@/lib/server/steps/round-job";
import { startDraw, startMove, startRehearsal } from "@/lib/server/steps/start-steps";
import { type Figure, median } from "../figure";
import { generateMarket } from "../generate-market";
import { timeBaseline } from "../time-process";
import { applicationsTable, CHILDREN, inventChildren } from "../invent-applications";
import { type BenchPortal, NEEDS_NEW_YORK, newYorkSchools, sessionFor, startBenchPortal } from "../portal";
import { newRound } from "../seed-round";

const MOST_RATIO = { steps: 40, rehearsal: 20 };
const MOST_MEGABYTES = 700;
const MOST_WAIT_MS = { page: 250, job: 2000 };
const MOST_PAGE_MS = 1000;
const POLL_MS = 100;
const [DIRECTOR, PARENT] = ["director@example.org", "parent@example.org"];
const ROUND_PAGES = "dates policy schools imports applicants queues readiness rehearsal lottery results".split(" ");

async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(1)} s`;

function multiple(work: string, time: number, baseline: number, most: number): Figure {
  const measured = `${(time / baseline).toFixed(0)} × (${seconds(time)} / ${baseline.toFixed(0)} ms)`;
  return { work, measured, target: `${most} ×`, met: time <= most * baseline };
}

function longestWait(work: string, waits: number[], most: number): Figure {
  const longest = Math.max(...waits);
  const measured = `median ${median(waits).toFixed(0)} ms, slowest ${longest.toFixed(0)} ms of ${waits.length}`;
  return { work, measured, target: `${most} ms`, met: longest <= most };
}

/** Times `probe` again and again, until the function it returns is called. */
function keepProbing(probe: () => Promise<number>): () => Promise<number[]> {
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

/** A job with nothing to do, from the queue's one end to the other. */
const idleJob = (applicationId: string): Promise<number> =>
  millisecondsOf(async () => {
    await db().transaction((tx) => lateListJob.enqueue(tx, { applicationId }));
    const queued = sql`select from graphile_worker.jobs where task_identifier = ${lateListJob.name}`;
    while ((await db().execute(queued)).length > 0) await sleep(10);
  });

/** Times whole answers to one signed-in visitor. */
async function visitor({ url }: BenchPortal, email: string): Promise<(path: string) => Promise<number>> {
  const headers = { cookie: `${sessionCookie().name}=${await sessionFor(email)}` };
  return (path) =>
    millisecondsOf(async () => {
      const response = await fetch(url + path, { headers, redirect: "manual" });
      await response.arrayBuffer();
      if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
    });
}

async function importFile(roundId: number, kind: string, bytes: Buffer): Promise<void> {
  const id = await uploadFile(ADMIN, roundId, { kind, name: `${kind}.csv`, read: async () => bytes });
  async function reach(wanted: string): Promise<void> {
    for (; ; await sleep(POLL_MS)) {
      const { status } = one(await db().select({ status: imports.status }).from(imports).where(eq(imports.id, id)));
      if (status === wanted) return;
      if (status === "refused") throw new Error(`The ${kind} file was refused.`);
    }
  }
  await reach("ready");
  await confirmImport(ADMIN, id, { reason: "" });
  await reach("applied");
}

async function finished(roundId: number, kind: RoundJobKind, starting: Promise<void>): Promise<void> {
  await starting;
  for (let job; (job = await findRoundJob(roundId, kind)); await sleep(POLL_MS)) {
    if (job.failure) throw new Error(job.failure);
  }
}

function peakMemory({ pid }: BenchPortal): Figure {
  const work = "Peak memory of the portal, jobs included";
  if (process.platform !== "linux") return { work, measured: "measured on Linux only" };
  const megabytes = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]) / 1024;
  return {
    work,
    measured: `${megabytes.toFixed(0)} MB`,
    target: `${MOST_MEGABYTES} MB`,
    met: megabytes < MOST_MEGABYTES,
  };
}

async function* timeSteps(
  portal: BenchPortal,
  id: number,
  schools: Buffer,
  children: Buffer,
  baseline: number,
): AsyncGenerator<Figure> {
  const steps: Record<string, () => Promise<unknown>> = {
    async "Preview and import both files"() {
      await importFile(id, "schools", schools);
      await importFile(id, "applications", children);
      const child = one(
        await db().select({ id: applications.id, childId: applications.childId }).from(applications).limit(1),
      );
      await db().insert(guardians).values({ childId: child.childId, email: PARENT });
      for (const move of [openRound, closeRound]) await move(ADMIN, id);
      familyPages.push(`/family/${child.id}`);
    },
    Freeze: () => finished(id, "freeze", startMove(ADMIN, id, "freeze")),
    Draw: () => finished(id, "draw", startDraw(ADMIN, id, { publicValue: "1 2 3", again: "1 2 3" })),
    "Match and verify": () => finished(id, "match", startMove(ADMIN, id, "match")),
    async Publish() {
      const now = { timing: "now", publishAt: "", reviewed: true } as const;
      await finished(id, "publish", requestPublishing(ADMIN, id, (await currentRunId(id))!, now));
    },
  };

  const asParent = await visitor(portal, PARENT);
  const familyPages = ["/family"];
  await asParent("/family");
  const stopBrowsing = keepProbing(() => asParent(familyPages.at(-1)!));

  let total = 0;
  for (const [work, step] of Object.entries(steps)) {
    const time = await millisecondsOf(step);
    total += time;
    yield { work, measured: seconds(time) };
  }
  yield longestWait("A family page meanwhile", await stopBrowsing(), MOST_WAIT_MS.page);
  yield multiple("Import to published", total, baseline, MOST_RATIO.steps);
  yield peakMemory(portal);
}

async function* timeOffice(portal: BenchPortal, id: number, baseline: number): AsyncGenerator<Figure> {
  await grantRole(ADMIN, DIRECTOR, "admin");
  const asDirector = await visitor(portal, DIRECTOR);
  const round = `/admin/rounds/${id}`;
  const child = one(await db().select().from(applications).limit(1));
  const stopQueueing = keepProbing(() => idleJob(child.id));
  const rehearsing = await millisecondsOf(() => finished(id, "rehearse", startRehearsal(ADMIN, id)));
  yield multiple("A rehearsal", rehearsing, baseline, MOST_RATIO.rehearsal);
  yield longestWait("Another job meanwhile", await stopQueueing(), MOST_WAIT_MS.job);

  const casework = [
    `applicants?text=${child.studentId}`,
    "applicants?text=no+such+child",
    `applicants/${child.id}`,
    `schools/school?id=${child.ranking[0]}`,
  ];
  const pages = [...ROUND_PAGES, ...casework].map((page) => `${round}/${page}`);
  for (const path of ["/admin", "/admin/audit", round, ...pages]) {
    const time = median([await asDirector(path), await asDirector(path), await asDirector(path)]);
    yield { work: path, measured: `${time.toFixed(0)} ms`, target: "1,000 ms", met: time <= MOST_PAGE_MS };
  }
  const asParent = await visitor(portal, PARENT);
  const stopBrowsing = keepProbing(() => asParent("/family"));
  const files = ["downloads/placements.csv", "downloads/audit-bundle.json", "seats/exports/roster.csv"];
  const { yearId } = await getRound(id);
  for (const path of [...files.map((file) => `${round}/${file}`), `/admin/years/${yearId}/exports/seats.xlsx`])
    yield { work: `Download ${path.split("/").at(-1)}`, measured: seconds(await asDirector(path)) };
  yield longestWait("A family page meanwhile", await stopBrowsing(), MOST_WAIT_MS.page);
}

/** A whole round through the real server and its job thread. The part names the mechanism, and may add a size: `da-20000`. */
export default async function* round(scratch: string, part = "da"): AsyncGenerator<Figure> {
  const [named, size = CHILDREN] = part.split("-");
  const mechanism = PUBLISHABLE_MECHANISMS.find((name) => name === named);
  if (!mechanism) throw new Error(`Choose a part from: ${PUBLISHABLE_MECHANISMS.join(", ")}.`);
  const newYork = await newYorkSchools();
  if (!newYork) return yield { work: "round", measured: NEEDS_NEW_YORK };
  const children = Buffer.from(writeCsv(applicationsTable(inventChildren(newYork.schools, Number(size)))));
  const baselineFile = join(scratch, "market.json");
  writeFileSync(baselineFile, JSON.stringify(generateMarket(CHILDREN, 700)));
  const baseline = median(Array.from({ length: 5 }, () => timeBaseline(baselineFile)));
  const portal = await startBenchPortal(scratch);
  try {
    const id = await newRound(mechanism);
    yield* timeSteps(portal, id, readFileSync(newYork.file), children, baseline);
    yield* timeOffice(portal, id, baseline);
  } finally {
    await portal.stop();
  }
}
