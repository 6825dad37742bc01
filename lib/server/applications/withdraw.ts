import "server-only";
import type { Actor } from "../access/actor";
import { Refusal } from "../platform/errors";
import { updateChild } from "./application";
import { recordChildEvent, requireUnfrozen, withOwnChild } from "./own-child";

export function withdrawApplication(actor: Actor, childId: string): Promise<void> {
  return withOwnChild(actor, childId, async (tx, { child, round }) => {
    if (child.withdrawnAt) return;
    requireUnfrozen({ child, round });
    await updateChild(tx, child, { withdrawnAt: new Date() });
    await recordChildEvent(tx, actor, child, "application.withdrawn");
  });
}

/** The same application comes back, with the same id and so the same ticket. */
export function restoreApplication(actor: Actor, childId: string): Promise<void> {
  return withOwnChild(actor, childId, async (tx, { child, round }) => {
    if (!child.withdrawnAt) return;
    if (!round.acceptsLists) throw new Refusal("closed");
    await updateChild(tx, child, { withdrawnAt: null });
    await recordChildEvent(tx, actor, child, "application.restored");
  });
}
