import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { applications } from "@/db/schema";
import { PUBLISHABLE_MECHANISMS } from "@/lib/domain/rounds/policy";
import { COMMAND_LINE as ADMIN } from "@/lib/server/access/actor";
import { grantRole } from "@/lib/server/access/staff-roles";
import { lateListJob } from "@/lib/server/applications/application";
import { getRound } from "@/lib/server/rounds/round";
import { startRehearsal } from "@/lib/server/steps/start-steps";
import { type Figure, median } from "../figure";
import { generateMarket } from "../generate-market";
import { timeBaseline } from "../time-process";
import { CHILDREN } from "../invent-applications";
import { type BenchPortal, NEEDS_NEW_YORK, newYorkSchools, startBenchPortal } from "../portal";
import { newRound } from "../seed-round";
import {
  millisecondsOf,
  visitor,
  keepProbing,
  multiple,
  longestWait,
  MOST_WAIT_MS,
  officePage,
  seconds,
  peakMemory,
} from "../probes";
import { DIRECTOR, PARENT, applicationsFile, timeSteps, finished } from "../time-steps";

const MOST_RATIO = { steps: 40, rehearsal: 20 };
const MOST_MEGABYTES = 700;
const ROUND_PAGES = "dates policy schools imports applicants queues readiness rehearsal lottery results".split(" ");

/** A job with nothing to do, from the queue's one end to the other. */
const idleJob = (applicationId: string): Promise<number> =>
  millisecondsOf(async () => {
    await db().transaction((tx) => lateListJob.enqueue(tx, { applicationId }));
    const queued = sql`select from graphile_worker.jobs where task_identifier = ${lateListJob.name}`;
    while ((await db().execute(queued)).length > 0) await sleep(10);
  });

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
  for (const path of ["/admin", "/admin/audit", round, ...pages]) yield await officePage(asDirector, path);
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
  const children = applicationsFile(newYork.schools, Number(size));
  const baselineFile = join(scratch, "market.json");
  writeFileSync(baselineFile, JSON.stringify(generateMarket(CHILDREN, 700)));
  const baseline = median(Array.from({ length: 5 }, () => timeBaseline(baselineFile)));
  const portal = await startBenchPortal(scratch);
  try {
    const id = await newRound(mechanism);
    const total = yield* timeSteps(portal, id, readFileSync(newYork.file), children);
    yield multiple("Import to published", total, baseline, MOST_RATIO.steps);
    yield peakMemory(portal, MOST_MEGABYTES);
    yield* timeOffice(portal, id, baseline);
  } finally {
    await portal.stop();
  }
}
