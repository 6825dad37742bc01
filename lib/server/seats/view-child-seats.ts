import "server-only";
import { db } from "@/db/client";
import { onChild } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import { findChild, type Application } from "../applications/application";
import { recordAudit } from "../platform/audit";
import { found } from "../platform/errors";
import { seatsOfChild, waitsOfChild, type ChildSeats, type PlaceInLine } from "./child-seats";

/** For staff, who are logged as having looked. */
export async function viewChildSeats(
  actor: Actor,
  roundId: number,
  applicationId: string,
): Promise<ChildSeats & { child: Application; waits: PlaceInLine[] }> {
  authorize(actor, "read", onChild(applicationId));
  const child = await findChild(applicationId);
  found(child.roundId === roundId ? child : null);
  await recordAudit(db(), actor, { action: "seats.viewed", roundId, applicationId: child.id });
  return { child, ...(await seatsOfChild(child.id)), waits: await waitsOfChild(child.id) };
}
