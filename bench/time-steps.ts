import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { db, one } from "@/db/client";
import { applications, guardians, imports } from "@/db/schema";
import { writeCsv } from "@/lib/files/formats/write-table";
import { COMMAND_LINE as ADMIN } from "@/lib/server/access/actor";
import { confirmImport, uploadFile } from "@/lib/server/imports/uploads";
import { currentRunId } from "@/lib/server/results/current-run";
import { closeRound } from "@/lib/server/steps/close-round";
import { openRound } from "@/lib/server/steps/open-round";
import { requestPublishing } from "@/lib/server/steps/request-publishing";
import { findRoundJob, type RoundJobKind } from "@/lib/server/steps/round-job";
import { startDraw, startMove } from "@/lib/server/steps/start-steps";
import { type Figure } from "./figure";
import { applicationsTable, inventChildren } from "./invent-applications";
import { type BenchPortal } from "./portal";
import { School } from "@/lib/domain/schools/school";
import { POLL_MS, visitor, keepProbing, millisecondsOf, seconds, longestWait, MOST_WAIT_MS } from "./probes";

export const [DIRECTOR, PARENT] = ["director@example.org", "parent@example.org"];

export const applicationsFile = (schools: School[], count: number): Buffer =>
  Buffer.from(writeCsv(applicationsTable(inventChildren(schools, count))));

export async function importFile(roundId: number, kind: string, bytes: Buffer): Promise<void> {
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

export async function finished(roundId: number, kind: RoundJobKind, starting: Promise<void>): Promise<void> {
  await starting;
  for (let job; (job = await findRoundJob(roundId, kind)); await sleep(POLL_MS)) {
    if (job.failure) throw new Error(job.failure);
  }
}

export const stepsFromFreeze = (id: number): Record<string, () => Promise<unknown>> => ({
  Freeze: () => finished(id, "freeze", startMove(ADMIN, id, "freeze")),
  Draw: () => finished(id, "draw", startDraw(ADMIN, id, { publicValue: "1 2 3", again: "1 2 3" })),
  "Match and verify": () => finished(id, "match", startMove(ADMIN, id, "match")),
  async Publish() {
    const now = { timing: "now", publishAt: "", reviewed: true } as const;
    await finished(id, "publish", requestPublishing(ADMIN, id, (await currentRunId(id))!, now));
  },
});

/** Takes a new round from import to published through the job thread, while a parent loads pages. Returns the time in all. */
export async function* timeSteps(
  portal: BenchPortal,
  id: number,
  schools: Buffer,
  children: Buffer,
): AsyncGenerator<Figure, number> {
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
    ...stepsFromFreeze(id),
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
  return total;
}
