import "server-only";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { pastDemands } from "@/db/schema";
import { onRound } from "@/lib/domain/access/access-rules";
import { readPastDemand } from "@/lib/files/applications/past-demand";
import { UPLOAD_LIMITS } from "@/lib/files/formats/limits";
import type { SourceFile } from "@/lib/files/formats/source-file";
import { type Actor, authorize } from "@/lib/server/access/actor";
import { recordAudit } from "@/lib/server/platform/audit";
import { getRound } from "@/lib/server/rounds/round";
import { lockUnfrozenRound } from "@/lib/server/rounds/unfrozen-round";
import { loadSchools } from "@/lib/server/schools/load-schools";
import { reviewChances } from "./estimate-chances";

/** With no applications, the round goes back to the one it was copied from. */
export async function storePastDemand(
  actor: Actor,
  roundId: number | string,
  { applications, schools }: Partial<Record<"applications" | "schools", SourceFile>>,
): Promise<void> {
  authorize(actor, "manage", onRound(roundId));
  const { id, policy } = await getRound(roundId);
  const demand =
    applications &&
    (await readPastDemand({ applications, schools }, { schools: await loadSchools(db(), id), policy }, UPLOAD_LIMITS));
  await db().transaction(async (tx) => {
    await lockUnfrozenRound(tx, id, "shared");
    await tx.delete(pastDemands).where(eq(pastDemands.roundId, id));
    if (demand) await tx.insert(pastDemands).values({ roundId: id, demand });
    await reviewChances(tx, id);
    await recordAudit(tx, actor, {
      action: "round.past_demand_changed",
      roundId: id,
      details: { children: demand?.applicants.length ?? 0 },
    });
  });
}
