import "server-only";
import { and, desc, eq, sql, type SQL } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { prepared } from "@/db/prepared";
import { applications, children, guardians, rounds } from "@/db/schema";
import { onChild } from "@/lib/domain/access/access-rules";
import { authorize, type Actor } from "../access/actor";
import { asUuid, found } from "../platform/errors";
import { roundColumns, type Round } from "../rounds/round";
import { applicationColumns, ofChild, type Application } from "./application";

export interface OwnChild {
  child: Application;
  round: Round;
  /** The reader is a guardian who lives apart. `child` then has no home, and pages must show nothing that follows from it. */
  apart?: boolean;
}

function asShownTo({ child, round, apart }: Required<OwnChild>): OwnChild {
  if (!apart) return { child, round };
  const hidden = {
    address: null,
    latitude: null,
    longitude: null,
    currentHome: null,
    walkZoneSchools: [],
    situation: null,
  };
  return { child: { ...child, ...hidden }, round, apart };
}

const withGuardians = prepared((from) =>
  from
    .select({
      child: applicationColumns,
      round: roundColumns,
      guardians: sql<string[]>`array(select email from guardians where child_id = ${applications.childId})`,
      apart: sql<string[]>`array(select email from guardians where child_id = ${applications.childId} and apart)`,
    })
    .from(applications)
    .innerJoin(children, ofChild)
    .innerJoin(rounds, eq(rounds.id, applications.roundId))
    .where(eq(applications.id, sql.placeholder("id"))),
);

/** Every read and write of one child on the family's side starts here. A draft round does not exist for families. */
export async function getOwnChild(actor: Actor, applicationId: string): Promise<OwnChild> {
  const { child, round, guardians, apart } = found((await withGuardians().execute({ id: asUuid(applicationId) }))[0]);
  authorize(actor, "parent", onChild(applicationId, guardians));
  return found(
    round.isPublic && !child.erased ? asShownTo({ child, round, apart: apart.includes(actor.email) }) : null,
  );
}

export async function listOwnChildren(actor: Actor, only?: SQL, from: Queryable = db()): Promise<OwnChild[]> {
  const rows = await from
    .select({ child: applicationColumns, round: roundColumns, apart: guardians.apart })
    .from(guardians)
    .innerJoin(applications, eq(applications.childId, guardians.childId))
    .innerJoin(children, ofChild)
    .innerJoin(rounds, eq(rounds.id, applications.roundId))
    .where(and(eq(guardians.email, actor.email), roundColumns.isPublic, eq(applications.erased, false), only))
    .orderBy(desc(rounds.id), applications.sequence);
  return rows.map(asShownTo);
}

export const guardedBy = ({ email }: Actor): SQL =>
  sql`applications.child_id in (select child_id from guardians where email = ${email})`;
