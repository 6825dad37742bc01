import { db } from "@/db/client";
import { seats } from "@/db/schema";
import { readBundle } from "@/lib/files/bundle/bundle";
import { findChild } from "@/lib/server/applications/application";
import { enterPaperApplication } from "@/lib/server/applications/paper-applications";
import { saveRanking, submitRanking } from "@/lib/server/applications/ranking";
import { addChild } from "@/lib/server/applications/start-application";
import { exportBundle } from "@/lib/server/records/export-bundle";
import { confirmRepair, listRepairs, proposeRepair } from "@/lib/server/repairs/repairs";
import { runRepair } from "@/lib/server/repairs/run-repair";
import { getRound } from "@/lib/server/rounds/round";
import { acceptSeat, declineSeat } from "@/lib/server/seats/answer-seat";
import { seatsOfChild } from "@/lib/server/seats/child-seats";
import { enterLateList } from "@/lib/server/seats/late-lists";
import { ADMIN, guardian } from "./rounds";

export const forChild = (applicationId) => ({ actor: ADMIN, as: "staff", applicationId });

export const offerRules = (changes = {}) => ({
  nearestFallback: false,
  pace: "automatic",
  offerHours: "72",
  acceptBy: "",
  lateOrder: "arrival",
  untypedFits: false,
  ...changes,
});

/** Who holds or is offered what, as sorted lines such as "Ana held A". */
export async function liveSeats(ids) {
  const names = new Map(Object.entries(ids).map(([name, id]) => [id, name]));
  const rows = (await db().select().from(seats)).filter(({ status }) => status === "held" || status === "offered");
  return rows.map(({ applicationId, status, schoolId }) => `${names.get(applicationId)} ${status} ${schoolId}`).sort();
}

export async function bundleOf(roundId) {
  return readBundle({
    name: "bundle.json",
    bytes: Buffer.from([...(await exportBundle(ADMIN, await getRound(roundId)))].join("")),
  });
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

export const decline = async (id) => declineSeat(forChild(id), (await seatsOfChild(id)).held.id, "held");
export const acceptOffer = async (id) => acceptSeat(forChild(id), (await seatsOfChild(id)).offers[0].id);

/** Ranks and submits a late application as its family does. */
export async function submitLate(parent, applicationId, ranking) {
  const { version } = await saveRanking(parent, applicationId, {
    ranking,
    version: (await findChild(applicationId)).rankingVersion,
  });
  await submitRanking(parent, applicationId, version, "en");
  await enterLateList({ applicationId });
}

/** A family's late application, from adding the child to submitting. Her guardian is named for her unless `email` says otherwise. */
export async function applyLate(
  roundId,
  firstName,
  ranking,
  { email = `${firstName.toLowerCase()}@example.org`, ...details } = {},
) {
  const parent = await guardian(email);
  const id = await addChild(parent, roundId, {
    firstName,
    lastName: "Invented",
    birthDate: "2021-01-01",
    grade: "K",
    claimedSchool: "",
    ...details,
  });
  await submitLate(parent, id, ranking);
  return id;
}

export const paperValues = (firstName, choices, more = {}) => ({
  ...{ firstName, lastName: "Invented", birthDate: "2021-01-01", grade: "K", studentId: firstName, choices },
  ...{ address: "", currentSchool: "", type: "", facts: [], siblingSchools: [], reason: "", fingerprint: "", ...more },
});

/** A late application that staff take on paper. */
export async function enterLate(roundId, firstName, choices, more) {
  const applicationId = await enterPaperApplication(ADMIN, roundId, paperValues(firstName, choices, more), true);
  await enterLateList({ applicationId });
  return applicationId;
}
