import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import { and, eq, sql } from "drizzle-orm";
import { db, one } from "@/db/client";
import { prepared } from "@/db/prepared";
import { publications, whatIfs } from "@/db/schema";
import { rankingShape } from "@/lib/domain/applications/family-forms";
import type { Actor } from "../access/actor";
import { getOwnChild, type OwnChild } from "../applications/own-child";
import { rankedNames } from "../applications/ranking";
import { found, Refusal } from "../platform/errors";
import { defineJob } from "../platform/jobs";
import { requireWithinLimit } from "../platform/rate-limit";
import { loadResult, type ChildResult } from "./load-result";

const POLL_MS = 100;
const POLLS = 200;

/** Ahead of mail, since someone is waiting for it. */
export const whatIfJob = defineJob<{ id: string }>("answerWhatIf", { priority: -1, maxAttempts: 1 });

const publicationOf = prepared((from) =>
  from
    .select()
    .from(publications)
    .where(eq(publications.roundId, sql.placeholder("roundId"))),
);

/** A family's only way to a run. Null until the round is published, and for a child who was not in the match. */
export async function publishedResult({ child, round }: OwnChild): Promise<ChildResult | null> {
  const [publication] = await publicationOf().execute({ roundId: round.id });
  return publication ? loadResult(round, publication.runId, child.id) : null;
}

/** The school that another list would have got, from a real run of the published match. Nothing is changed. */
export async function tryOrder(
  actor: Actor,
  applicationId: string,
  given: string[],
): Promise<{ schoolId: string | null }> {
  const own = await getOwnChild(actor, applicationId);
  // What another list would get tells of her walk zones.
  found(own.apart ? null : await publishedResult(own));
  const ranking = rankingShape.parse(given);
  await rankedNames(db(), own.child, ranking);
  await requireWithinLimit("whatIf", own.child.id);

  const id = await db().transaction(async (tx) => {
    const { id } = one(
      await tx.insert(whatIfs).values({ applicationId: own.child.id, ranking }).returning({ id: whatIfs.id }),
    );
    await whatIfJob.enqueue(tx, { id });
    return id;
  });
  try {
    for (let poll = 0; poll < POLLS; poll++) {
      await sleep(POLL_MS);
      const [answer] = await db()
        .select({ schoolId: whatIfs.schoolId })
        .from(whatIfs)
        .where(and(eq(whatIfs.id, id), eq(whatIfs.answered, true)));
      if (answer) return answer;
    }
    throw new Refusal("busy");
  } finally {
    await db().delete(whatIfs).where(eq(whatIfs.id, id));
  }
}
