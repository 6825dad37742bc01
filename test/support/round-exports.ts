import { db } from "@/db/client";
import { applications } from "@/db/schema";
import { hasReached } from "@/lib/domain/rounds/round-states";
import { writeCsv } from "@/lib/files/formats/write-table";
import { exportApplicants } from "@/lib/server/casework/export-applicants";
import { exportChildRecord } from "@/lib/server/records/child-record";
import { exportBundle } from "@/lib/server/records/export-bundle";
import { exportPlacements } from "@/lib/server/results/export-placements";
import { listRounds } from "@/lib/server/rounds/list-rounds";
import { exportSeats } from "@/lib/server/seats/export-seats";
import { ADMIN } from "./rounds";

/** Every table and bundle that an admin can download of each round, by the name of its file. */
export async function allExports() {
  const files = {};
  for (const round of await listRounds(ADMIN)) {
    const add = (name, text) => (files[`round-${round.id}-${name}`] = text);
    add("policy.json", JSON.stringify(round.policy));
    add("applicants.csv", await exportApplicants(ADMIN, round));
    if (!hasReached(round.state, "published")) continue;
    add("placements.csv", await exportPlacements(ADMIN, round));
    add("audit-bundle.json", [...(await exportBundle(ADMIN, round))].join(""));
    for (const name of ["placements", "roster", "waiting-list", "ed-fi"])
      add(`seats-${name}.csv`, writeCsv(await exportSeats(ADMIN, name, { roundId: round.id }, "2027-08-30")));
  }
  return files;
}

/** Each child's whole record, by her application's id. */
export async function allRecords() {
  const records = {};
  for (const { id } of await db().select().from(applications).orderBy(applications.sequence)) {
    // Every look at a record adds to its log.
    const { audit_entries: log, ...record } = await exportChildRecord(ADMIN, id);
    const changes = log.filter(({ action }) => action !== "record.exported");
    records[id] = JSON.parse(JSON.stringify({ ...record, audit_entries: changes }));
  }
  return records;
}
