import { db } from "@/db/client";
import { seats } from "@/db/schema";
import { readBundle } from "@/lib/files/bundle/bundle";
import { exportBundle } from "@/lib/server/records/export-bundle";
import { confirmRepair, listRepairs, proposeRepair } from "@/lib/server/repairs/repairs";
import { runRepair } from "@/lib/server/repairs/run-repair";
import { getRound } from "@/lib/server/rounds/round";
import { ADMIN } from "./rounds";

export const forChild = (applicationId) => ({ actor: ADMIN, as: "staff", applicationId });

export const offerRules = (changes = {}) => ({
  nearestFallback: false,
  pace: "automatic",
  offerHours: "72",
  acceptBy: "",
  ...changes,
});

/** Who holds or is offered what, as sorted lines such as "Ana held A". */
export async function liveSeats(ids) {
  const names = new Map(Object.entries(ids).map(([name, id]) => [id, name]));
  const rows = (await db().select().from(seats)).filter(({ status }) => status === "held" || status === "offered");
  return rows.map(({ applicationId, status, schoolId }) => `${names.get(applicationId)} ${status} ${schoolId}`).sort();
}

export async function bundleOf(roundId) {
  return readBundle({ name: "bundle.json", bytes: Buffer.from(await exportBundle(ADMIN, await getRound(roundId))) });
}

/** Does the job's work in this process, and returns the repair as it then stands. */
export async function workOnRepair(roundId) {
  await runRepair({ id: (await listRepairs(ADMIN, roundId))[0].id, actor: ADMIN });
  return (await listRepairs(ADMIN, roundId))[0];
}

export async function previewRepair(roundId, correction) {
  await proposeRepair(ADMIN, roundId, { reason: "The office made a mistake.", ...correction });
  return workOnRepair(roundId);
}

export async function repair(roundId, correction) {
  const { id, corrections } = await previewRepair(roundId, correction);
  await confirmRepair(ADMIN, id, corrections.length);
  return workOnRepair(roundId);
}
