import "server-only";
import { db } from "@/db/client";
import { onRound } from "@/lib/domain/access/access-rules";
import { placementsTable } from "@/lib/files/exports/output-tables";
import { writeCsv } from "@/lib/files/formats/write-table";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import type { Round } from "../rounds/round";
import { currentRunId } from "./current-run";
import { loadPlacements } from "./load-placements";

/** Byte for byte what `fairseat assign` prints for the round's files, policy and seed. */
export async function exportPlacements(actor: Actor, round: Round): Promise<string> {
  authorize(actor, "oversee", onRound(round.id));
  const runId = found(await currentRunId(round.id));
  const rows = await loadPlacements(db(), runId);
  const details = { runId, children: rows.length };
  await recordAudit(db(), actor, { action: "placements.exported", roundId: round.id, details });
  return writeCsv(placementsTable(rows));
}
