import "server-only";
import { and, desc, eq, ne, sql, type Placeholder, type SQL } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { prepared } from "@/db/prepared";
import { applications, guardians, rounds } from "@/db/schema";
import { hasReached } from "@/lib/domain/rounds/round-states";
import type { Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { asUuid, found, Refusal } from "../platform/errors";
import { roundColumns, type Round } from "../rounds/round";
import { Held, shareRound } from "../rounds/share-round";
import type { Child } from "./application";

export interface OwnChild {
  child: Child;
  round: Round;
}

/** Every read and write of a family's side starts here, so a guardian reaches no child but her own. */
const selectOwnChildren = (from: Queryable, email: string | Placeholder, only?: SQL) =>
  from
    .select({ child: applications, round: roundColumns })
    .from(guardians)
    .innerJoin(applications, eq(applications.id, guardians.applicationId))
    .innerJoin(rounds, eq(rounds.id, applications.roundId))
    .where(and(eq(guardians.email, email), ne(rounds.state, "draft"), only));

const hasId = eq(applications.id, sql.placeholder("id"));
const ownChild = prepared((from) => selectOwnChildren(from, sql.placeholder("email"), hasId));
const lockedChild = prepared((from) =>
  from.select().from(applications).where(hasId).for("no key update", { skipLocked: true }),
);

export function listOwnChildren(actor: Actor, only?: SQL, from: Queryable = db()): Promise<OwnChild[]> {
  return selectOwnChildren(from, actor.email, only).orderBy(desc(rounds.id), applications.sequence);
}

export async function getOwnChild(actor: Actor, childId: string): Promise<OwnChild> {
  const [own] = await ownChild().execute({ email: actor.email, id: asUuid(childId) });
  return found(own);
}

export function requireOpen({ child, round }: OwnChild): void {
  if (!round.acceptsLists) throw new Refusal("closed");
  if (child.withdrawnAt) throw new Refusal("withdrawn");
}

export function requireUnfrozen({ round }: OwnChild): void {
  if (hasReached(round.state, "frozen")) throw new Refusal("closed");
}

/**
 * Runs `work` with the round held and the child's row locked, so that what it checks stays true until it commits.
 * `admit` is checked under those locks, and before them too, so that a late list need not wait out a freeze.
 */
export async function withOwnChild<Value>(
  actor: Actor,
  childId: string,
  work: (tx: Transaction, own: OwnChild) => Promise<Value>,
  admit?: (own: OwnChild) => void,
): Promise<Value> {
  const own = await getOwnChild(actor, childId);
  admit?.(own);
  const { id, roundId } = own.child;
  return shareRound(roundId, async (tx, round) => {
    const [child] = await lockedChild(tx).execute({ id });
    if (!child) throw new Held();
    admit?.({ child, round });
    return work(tx, { child, round });
  });
}

export function recordChildEvent(
  tx: Transaction,
  actor: Actor,
  child: Pick<Child, "id" | "roundId">,
  action: string,
  details?: Record<string, unknown>,
): Promise<void> {
  // A member of staff who applies for her own child does so as a guardian.
  return recordAudit(
    tx,
    { ...actor, role: null },
    { action, roundId: child.roundId, applicationId: child.id, details },
  );
}
