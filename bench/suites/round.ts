import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { db, one } from "@/db/client";
import { applications, guardians, imports } from "@/db/schema";
import { PUBLISHABLE_MECHANISMS } from "@/lib/domain/rounds/policy";
import { writeCsv } from "@/lib/files/formats/write-table";
import { COMMAND_LINE as ADMIN } from "@/lib/server/access/actor";
import { sessionCookie } from "@/lib/server/access/sessions";
import { grantRole } from "@/lib/server/access/staff-roles";
import { confirmImport, uploadFile } from "@/lib/server/imports/uploads";
import { currentRunId } from "@/lib/server/results/current-run";
import { closeRound } from "@/lib/server/steps/close-round";
import { openRound } from "@/lib/server/steps/open-round";
import { requestPublishing } from "@/lib/server/steps/request-publishing";
import { findRoundJob, type RoundJobKind } from "@/lib/server/steps/round-job";
import { startDraw, startMove, startRehearsal } from "@/lib/server/steps/start-steps";
import { type Figure, median } from "../figure";
import { applicationsTable, CHILDREN, inventChildren } from "../invent-applications";
import { type BenchPortal, NEEDS_NEW_YORK, newYorkSchools, sessionFor, startBenchPortal } from "../portal";
import { newRound } from "../seed-round";

const MOST_SECONDS = 90;
const MOST_MEGABYTES = 1500;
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

/** Times whole answers to one signed-in visitor. */
async function visitor({ url }: BenchPortal, email: string): Promise<(path: string) => Promise<number>> {
  const headers = { cookie: `${sessionCookie().name}=${await sessionFor(email)}` };
  return (path) =>
    millisecondsOf(async () => {
      const response = await fetch(url + path, { headers });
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
  return { work, measured: `${megabytes.toFixed(0)} MB`, target: "1,500 MB", met: megabytes < MOST_MEGABYTES };
}

async function* timeSteps(portal: BenchPortal, id: number, schools: Buffer, children: Buffer): AsyncGenerator<Figure> {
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
  const answers: number[] = [];
  let working = true;
  const browsing = (async () => {
    for (; working; await sleep(POLL_MS)) for (const path of familyPages) answers.push(await asParent(path));
  })();

  let total = 0;
  for (const [work, step] of Object.entries(steps)) {
    const time = await millisecondsOf(step);
    total += time;
    yield { work, measured: seconds(time) };
  }
  working = false;
  await browsing;
  yield { work: "Together", measured: seconds(total), target: `${MOST_SECONDS} s`, met: total <= MOST_SECONDS * 1000 };
  yield peakMemory(portal);
  yield {
    work: `Family pages meanwhile, ${answers.length} requests`,
    measured: `median ${median(answers).toFixed(0)} ms, slowest ${Math.max(...answers).toFixed(0)} ms`,
  };
}

async function* timeOffice(portal: BenchPortal, id: number): AsyncGenerator<Figure> {
  await grantRole(ADMIN, DIRECTOR, "admin");
  const asDirector = await visitor(portal, DIRECTOR);
  const round = `/admin/rounds/${id}`;
  const rehearsing = await millisecondsOf(() => finished(id, "rehearse", startRehearsal(ADMIN, id)));
  yield { work: "A rehearsal", measured: seconds(rehearsing) };
  const child = one(await db().select().from(applications).limit(1));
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
  for (const file of ["placements.csv", "audit-bundle.json"]) {
    yield { work: `Download ${file}`, measured: seconds(await asDirector(`${round}/downloads/${file}`)) };
  }
}

/** A whole round through the real server and its job thread. The part names the mechanism. */
export default async function* round(scratch: string, part = "da"): AsyncGenerator<Figure> {
  const mechanism = PUBLISHABLE_MECHANISMS.find((name) => name === part);
  if (!mechanism) throw new Error(`Choose a part from: ${PUBLISHABLE_MECHANISMS.join(", ")}.`);
  const newYork = await newYorkSchools();
  if (!newYork) return yield { work: "round", measured: NEEDS_NEW_YORK };
  const children = Buffer.from(writeCsv(applicationsTable(inventChildren(newYork.schools, CHILDREN))));
  const portal = await startBenchPortal(scratch);
  try {
    const id = await newRound(mechanism);
    yield* timeSteps(portal, id, readFileSync(newYork.file), children);
    yield* timeOffice(portal, id);
  } finally {
    await portal.stop();
  }
}
