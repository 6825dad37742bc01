import "server-only";
import * as z from "zod";
import { db } from "@/db/client";
import { onRound } from "@/lib/domain/access/access-rules";
import type { Policy } from "@/lib/domain/rounds/policy";
import { readPolicy } from "@/lib/files/policy/policy-file";
import { authorize, type Actor } from "../access/actor";
import { getRound } from "../rounds/round";
import { loadSchools } from "../schools/load-schools";

const upload = z.object({ name: z.string(), bytes: z.instanceof(ArrayBuffer) });
export type PolicyUpload = z.infer<typeof upload>;

/** Reads a policy against the round's schools, for the editor to show. Nothing is saved. */
export async function readPolicyFile(actor: Actor, roundId: number, given: PolicyUpload): Promise<Policy> {
  authorize(actor, "manage", onRound(roundId));
  const { name, bytes } = upload.parse(given);
  const round = await getRound(roundId);
  return readPolicy({ name, bytes: new Uint8Array(bytes) }, await loadSchools(db(), round.id));
}
