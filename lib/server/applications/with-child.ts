import "server-only";
import { eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications, children, rounds } from "@/db/schema";
import { onChild } from "@/lib/domain/access/access-rules";
import { takesEdits } from "@/lib/domain/applications/child-progress";
import type { Edit, Part } from "@/lib/domain/applications/edit";
import type { ChildEvent } from "@/lib/domain/platform/audit-events";
import { isUnfrozen } from "@/lib/domain/rounds/round-states";
import { authorize, type Actor } from "../access/actor";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import { prepared } from "@/db/prepared";
import { getRound, roundColumns } from "../rounds/round";
import { Held, holdRound } from "../rounds/share-round";
import { refuseIfFinished, refuseIfFrozen } from "../rounds/unfrozen-round";
import { applicationColumns, editApplication, findChild, ofChild, reviewLateList } from "./application";
import { getOwnChild, type OwnChild } from "./own-child";

/** A family acts for itself, or staff act for it. Both go through the same use cases. */
export interface OnBehalf {
  actor: Actor;
  as: "guardian" | "staff";
  applicationId: string;
}

export const asGuardian = (actor: Actor, applicationId: string): OnBehalf => ({ actor, as: "guardian", applicationId });
export const asStaff = (actor: Actor, applicationId: string): OnBehalf => ({ actor, as: "staff", applicationId });

/** A member of staff who applies for her own child does so as a guardian. */
export const actingAs = ({ actor, as }: Omit<OnBehalf, "applicationId">): Actor =>
  as === "staff" ? actor : { ...actor, role: null };

/** The application, for someone who is what they say. */
export async function reachChild({ actor, as, applicationId }: OnBehalf): Promise<OwnChild> {
  if (as !== "staff") return getOwnChild(actor, applicationId);
  authorize(actor, "casework", onChild(applicationId));
  const child = await findChild(applicationId);
  return { child, round: await getRound(child.roundId) };
}

export interface Case extends OwnChild {
  /** Stores an edit in the name of whoever is acting, and returns the parts that changed. */
  edit: (edit: Edit) => Promise<Part[]>;
  /** Logs an event of this child in the same transaction. A late application's waits then follow whatever it changed. */
  record: (event: ChildEvent) => Promise<void>;
}

/** Refuses work that the round's state does not allow this person. */
export type Admission = (own: OwnChild, as: OnBehalf["as"]) => void;

export const untilFinished: Admission = ({ round }) => void refuseIfFinished(round);

/**
 * For whatever could change a placement: a family has until the deadline, and staff until the freeze. A late
 * application stays open to both until the year is closed.
 */
export const whileEditable: Admission = ({ child, round }, as) => {
  if (as === "staff") {
    refuseIfFinished(round);
    if (!child.late) refuseIfFrozen(round);
  } else if (!takesEdits(child, round)) throw new Refusal("closed");
  else if (child.withdrawnAt) throw new Refusal("withdrawn");
};

/** For what tells of the child's home, which a guardian who lives apart leaves to those who live with her. */
export const atHome =
  (admit: Admission): Admission =>
  (own, as) => {
    if (own.apart) throw new Refusal("livesApart");
    admit(own, as);
  };

/** For what a family too can do after the deadline. */
export const untilFrozen: Admission = (own, as) => {
  if (as === "staff") whileEditable(own, as);
  else if (!isUnfrozen(own.round.state) && !takesEdits(own.child, own.round)) throw new Refusal("closed");
};

const lockedChild = prepared((from) =>
  from
    .select({ child: applicationColumns, round: roundColumns })
    .from(applications)
    .innerJoin(children, ofChild)
    .innerJoin(rounds, eq(rounds.id, sql.placeholder("roundId")))
    .where(eq(applications.id, sql.placeholder("id")))
    .for("no key update", { of: applications, skipLocked: true }),
);

/**
 * Runs `work` with the round held and the child's row locked, so that what it checks stays true until it commits.
 * `admit` is checked under those locks, and before them too, so that a late list need not wait out a freeze.
 */
export async function withChild<Value>(
  who: OnBehalf,
  admit: Admission | null,
  work: (tx: Transaction, held: Case) => Promise<Value>,
): Promise<Value> {
  const before = await reachChild(who);
  admit?.(before, who.as);
  const { id: applicationId, roundId } = before.child;
  return holdRound(roundId, async (tx) => {
    const [locked] = await lockedChild(tx).execute({ id: applicationId, roundId });
    if (!locked) throw new Held();
    const { child, round } = locked;
    admit?.({ child, round, apart: before.apart }, who.as);
    return work(tx, {
      child,
      round,
      apart: before.apart,
      edit: (edit) => editApplication(tx, child, edit, who.as === "staff" ? "paper" : "family"),
      async record(event) {
        await recordAudit(tx, actingAs(who), { ...event, roundId, applicationId });
        if (child.late) await reviewLateList(tx, applicationId);
      },
    });
  });
}
