import "server-only";
import { db } from "@/db/client";
import type { School } from "@/lib/domain/schools/school";
import type { Round } from "../rounds/round";
import { loadSchools } from "./load-schools";

/** Schools are public once their round is. Holding the round shows that the caller may see it. */
export function listSchools(round: Pick<Round, "id">, ids?: string[]): Promise<School[]> {
  return loadSchools(db(), round.id, ids);
}
