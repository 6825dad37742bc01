import "server-only";
import { and, desc, eq, ne, sql, type SQL } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { prepared } from "@/db/prepared";
import { applications, guardians, rounds } from "@/db/schema";
import { onChild } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import { asUuid, found } from "../platform/errors";
import { roundColumns, type Round } from "../rounds/round";
import type { Application } from "./application";

export interface OwnChild {
  child: Application;
  round: Round;
}

const withGuardians = prepared((from) =>
  from
    .select({
      child: applications,
      round: roundColumns,
      guardians: sql<string[]>`array(select email from guardians where application_id = ${applications.id})`,
    })
    .from(applications)
    .innerJoin(rounds, eq(rounds.id, applications.roundId))
    .where(eq(applications.id, sql.placeholder("id"))),
);

/** Every read and write of one child on the family's side starts here. A draft round does not exist for families. */
export async function getOwnChild(actor: Actor, applicationId: string): Promise<OwnChild> {
  const { child, round, guardians } = found((await withGuardians().execute({ id: asUuid(applicationId) }))[0]);
  authorize(actor, "parent", onChild(applicationId, guardians));
  return found(round.state === "draft" ? null : { child, round });
}

export function listOwnChildren(actor: Actor, only?: SQL, from: Queryable = db()): Promise<OwnChild[]> {
  return from
    .select({ child: applications, round: roundColumns })
    .from(guardians)
    .innerJoin(applications, eq(applications.id, guardians.applicationId))
    .innerJoin(rounds, eq(rounds.id, applications.roundId))
    .where(and(eq(guardians.email, actor.email), ne(rounds.state, "draft"), only))
    .orderBy(desc(rounds.id), applications.sequence);
}
