import "server-only";
import { reasonOnlyForm } from "@/lib/domain/platform/office-fields";
import { Refusal } from "../platform/errors";
import { updateChild } from "./application";
import { untilFrozen, withChild, type OnBehalf } from "./with-child";

/** Staff give a reason. The same application comes back, with the same id and so the same ticket. */
export function setWithdrawn(who: OnBehalf, withdrawn: boolean, values?: { reason: string }): Promise<void> {
  return withChild(who, untilFrozen, async (tx, { child, round, record }) => {
    const reason = who.as === "staff" ? reasonOnlyForm.parse(values).reason : undefined;
    if (withdrawn === (child.withdrawnAt !== null)) return;
    if (!withdrawn && who.as !== "staff" && !round.acceptsLists) throw new Refusal("closed");
    await updateChild(tx, child, { withdrawnAt: withdrawn ? new Date() : null });
    await record({ action: withdrawn ? "application.withdrawn" : "application.restored", reason });
  });
}
