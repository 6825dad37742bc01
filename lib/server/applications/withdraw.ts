import "server-only";
import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { applications } from "@/db/schema";
import { reasonOnlyForm } from "@/lib/domain/platform/office-fields";
import { Refusal } from "../platform/errors";
import { isInBook, updateChild, type Application } from "./application";
import { liveIn } from "./conditions";
import { untilFrozen, withChild, type OnBehalf } from "./with-child";

/** Two records of one child that were merged can leave her a withdrawn application beside her own. */
async function requireOneApplication(tx: Transaction, { childId, roundId }: Application): Promise<void> {
  if (await tx.$count(applications, and(liveIn(roundId), eq(applications.childId, childId))))
    throw new Refusal("duplicateChild");
}

/** Staff give a reason. The same application comes back, with the same id and so the same ticket. */
export function setWithdrawn(who: OnBehalf, withdrawn: boolean, values?: { reason: string }): Promise<void> {
  return withChild(who, untilFrozen, async (tx, { child, round, record }) => {
    const reason = who.as === "staff" ? reasonOnlyForm.parse(values).reason : undefined;
    if (withdrawn === (child.withdrawnAt !== null)) return;
    if (!withdrawn && who.as !== "staff" && !round.acceptsLists) throw new Refusal("closed");
    if (child.late && (!withdrawn || (await isInBook(tx, child)))) throw new Refusal("inBook");
    if (!withdrawn) await requireOneApplication(tx, child);
    await updateChild(tx, child, { withdrawnAt: withdrawn ? new Date() : null });
    await record({ action: withdrawn ? "application.withdrawn" : "application.restored", reason });
  });
}
