import { readFileSync } from "node:fs";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { and, count, desc, eq, sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { capacities, chanceModels, offerRules, seats, waits } from "@/db/schema";
import { COMMAND_LINE as ADMIN } from "@/lib/server/access/actor";
import type { Figure } from "../figure";
import { CHILDREN } from "../invent-applications";
import { School } from "@/lib/domain/schools/school";
import { Place } from "@/lib/domain/seats/seats";
import { inFigures } from "@/lib/files/formats/limits";
import { grantRole } from "@/lib/server/access/staff-roles";
import { asStaff } from "@/lib/server/applications/with-child";
import { reviewChances, chancesJob } from "@/lib/server/chances/estimate-chances";
import { Repair, repairJob, listRepairs, proposeRepair, confirmRepair } from "@/lib/server/repairs/repairs";
import { getRound } from "@/lib/server/rounds/round";
import { acceptSeat, declineSeat } from "@/lib/server/seats/answer-seat";
import { releaseUnanswered } from "@/lib/server/seats/manage-seats";
import { schoolsOnOffer } from "@/lib/server/seats/shares";
import { closeRound } from "@/lib/server/steps/close-round";
import { openRound } from "@/lib/server/steps/open-round";
import { inSideThread } from "@/lib/server/worker/in-side-thread";
import { BenchPortal, newYorkSchools, NEEDS_NEW_YORK, startBenchPortal } from "../portal";
import {
  millisecondsOf,
  POLL_MS,
  seconds,
  MOST_WAIT_MS,
  timed,
  visitor,
  officePage,
  keepProbing,
  longestWait,
  peakMemory,
} from "../probes";
import { copyOfRound, newRound } from "../seed-round";
import { importFile, applicationsFile, stepsFromFreeze, DIRECTOR, timeSteps, PARENT } from "../time-steps";
import { timeUpgrade, timeBackup } from "../time-storage";

const CHAIN_OFFERS = 200;
const SECOND_ROUND_CHILDREN = 20_000;
const ADDED_SEATS = 50;

/** For what runs in the thread that serves pages. It runs in this one, and the longest that it never pauses is what a page would wait. */
async function* inPageThread(work: string, run: () => Promise<string | void>): AsyncGenerator<Figure> {
  const delay = monitorEventLoopDelay();
  delay.enable();
  let said: string | void;
  const time = await millisecondsOf(async () => (said = await run()));
  await sleep(POLL_MS);
  delay.disable();
  const longest = delay.max / 1e6;
  yield {
    work: said! ? `${work}: ${said}` : work,
    measured: `${seconds(time)}, longest stretch ${longest.toFixed(0)} ms`,
    target: `${MOST_WAIT_MS.page} ms`,
    met: longest <= MOST_WAIT_MS.page,
  };
}

async function jobsDone({ name }: { name: string }): Promise<void> {
  while ((await db().execute(sql`select from graphile_worker.jobs where task_identifier = ${name}`)).length > 0)
    await sleep(POLL_MS);
}

/** Every offer is accepted, which frees a seat for the next. Where a chain ends, another family declines. */
async function followChains(): Promise<string> {
  const first = (status: "held" | "offered") =>
    db().select().from(seats).where(eq(seats.status, status)).orderBy(seats.id).limit(1);
  for (let accepted = 0; accepted < CHAIN_OFFERS;) {
    const [offer] = await first("offered");
    const { applicationId, id } = offer ?? one(await first("held"));
    const who = asStaff(ADMIN, applicationId);
    await (offer ? acceptSeat(who, id) : declineSeat(who, id, "held"));
    if (offer) accepted++;
  }
  return `${CHAIN_OFFERS} offers`;
}

async function* timeOffers(roundId: number): AsyncGenerator<Figure> {
  yield* inPageThread("Chains of accepted offers", followChains);
  await db()
    .insert(offerRules)
    .values({ roundId, nearestFallback: false, acceptBy: new Date(0) });
  await db()
    .update(seats)
    .set({ acceptedAt: new Date() })
    .where(and(eq(seats.status, "held"), sql`id % 10 <> 0`));
  yield* inPageThread(
    "Release unanswered seats and offer them",
    async () => `${inFigures(await releaseUnanswered(ADMIN, roundId))} seats`,
  );
}

async function* timeRepair(roundId: number, place: Place): AsyncGenerator<Figure> {
  const { seats: stated } = one(await db().select().from(capacities).where(eq(capacities.schoolId, place.schoolId)));
  const reached = async (status: Repair["status"]): Promise<Repair> => {
    await jobsDone(repairJob);
    const repair = one(await listRepairs(ADMIN, roundId));
    if (repair.status !== status) throw new Error(`The repair is ${repair.status}: ${repair.failure}`);
    return repair;
  };
  yield await timed(`Preview a repair of ${ADDED_SEATS} more seats`, async () => {
    await proposeRepair(ADMIN, roundId, { kind: "seats", ...place, seats: stated + ADDED_SEATS, reason: "Mistyped." });
    await reached("previewed");
  });
  yield await timed("Apply it", async () => {
    await confirmRepair(ADMIN, (await reached("previewed")).id, 1);
    await reached("applied");
  });
}

async function* timeSecondRound(firstId: number, yearId: number, schools: School[]): AsyncGenerator<Figure> {
  const id = await copyOfRound(firstId, yearId);
  yield await timed(`Import ${inFigures(SECOND_ROUND_CHILDREN)} of the children into a second round`, () =>
    importFile(id, "applications", applicationsFile(schools, SECOND_ROUND_CHILDREN)),
  );
  await openRound(ADMIN, id);
  yield* inPageThread(
    "Its free seats, for a family’s page",
    async () => void (await schoolsOnOffer(await getRound(id))),
  );
  await closeRound(ADMIN, id);
  for (const [work, step] of Object.entries(stepsFromFreeze(id))) yield await timed(`Second round: ${work}`, step);
}

async function* timeRestOfYear(
  portal: BenchPortal,
  scratch: string,
  id: number,
  schools: School[],
): AsyncGenerator<Figure> {
  const { yearId } = await getRound(id);
  const { grade, schoolId } = waits;
  const longestLine = db().select({ grade, schoolId }).from(waits).groupBy(grade, schoolId).orderBy(desc(count()));
  const place = one(await longestLine.limit(1));
  yield* timeOffers(id);

  await grantRole(ADMIN, DIRECTOR, "admin");
  const asDirector = await visitor(portal, DIRECTOR);
  const [book, atPlace] = [`/admin/rounds/${id}/seats`, `grade=${place.grade}&school=${place.schoolId}`];
  const pages = [book, `${book}/school?${atPlace}`, `${book}/letters`, `${book}/letters?${atPlace}`, "/admin/letters"];
  for (const path of [...pages, `/admin/years/${yearId}`]) yield await officePage(asDirector, path);
  for (const file of ["placements.csv", "waiting-list.csv", "waiting-list.xlsx"])
    yield await timed(`Download ${file}`, () => asDirector(`${book}/exports/${file}`));

  yield* timeUpgrade(scratch);
  yield* timeRepair(id, place);
  yield* timeSecondRound(id, yearId, schools);
  yield* timeBackup(scratch);
  yield await timed("Close the year", () => inSideThread("closeYear", ADMIN, yearId, true));
  let nextId = 0;
  yield* inPageThread("Copy the round into a new year", async () => void (nextId = await copyOfRound(id, "new")));
  yield await timed("Estimate its chances", async () => {
    await db().transaction((tx) => reviewChances(tx, nextId));
    await jobsDone(chancesJob);
    one(await db().select({ grade: chanceModels.grade }).from(chanceModels).where(eq(chanceModels.roundId, nextId)));
  });
}

/** What follows publishing, for New York's round, while a parent loads pages. */
export default async function* year(scratch: string): AsyncGenerator<Figure> {
  const newYork = await newYorkSchools();
  if (!newYork) return yield { work: "year", measured: NEEDS_NEW_YORK };
  const portal = await startBenchPortal(scratch);
  try {
    const id = await newRound("da");
    const steps = timeSteps(portal, id, readFileSync(newYork.file), applicationsFile(newYork.schools, CHILDREN));
    while (!(await steps.next()).done);
    // As PostgreSQL would have by itself, before the first family answers.
    await db().execute(sql`vacuum analyze`);
    const asParent = await visitor(portal, PARENT);
    const all: number[] = [];
    let [slowest, during] = [0, ""];
    let stopBrowsing = keepProbing(() => asParent("/family"));
    try {
      for await (const figure of timeRestOfYear(portal, scratch, id, newYork.schools)) {
        const waited = await stopBrowsing();
        all.push(...waited);
        if (Math.max(...waited) > slowest) [slowest, during] = [Math.max(...waited), figure.work];
        yield figure;
        stopBrowsing = keepProbing(() => asParent("/family"));
      }
    } finally {
      await stopBrowsing();
    }
    yield longestWait(`A family page meanwhile (slowest during “${during}”)`, all, MOST_WAIT_MS.page);
    yield peakMemory(portal);
  } finally {
    await portal.stop();
  }
}
