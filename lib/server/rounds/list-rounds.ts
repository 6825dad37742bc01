import "server-only";
import { and, desc, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { applications, rounds } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import { roundColumns, type Round } from "./round";

/** Every round, drafts included, newest first. */
export function listRounds(actor: Actor): Promise<(Round & { applicants: number })[]> {
  authorize(actor, "read", DISTRICT);
  const applicants = db().$count(
    applications,
    and(eq(applications.roundId, rounds.id), isNull(applications.withdrawnAt)),
  );
  return db()
    .select({ ...roundColumns, applicants })
    .from(rounds)
    .orderBy(desc(rounds.id));
}
