import "server-only";
import { and, eq, isNull } from "drizzle-orm";
import { applications } from "@/db/schema";
import { reasonOnlyForm } from "@/lib/domain/platform/office-fields";
import type { Actor } from "../access/actor";
import { asStaff, untilFinished, withChild } from "../applications/with-child";
import { found } from "../platform/errors";

/** Marks every application with this child's name and birth date as a different child. */
export function markDistinct(actor: Actor, applicationId: string, values: { reason: string }): Promise<void> {
  return withChild(asStaff(actor, applicationId), untilFinished, async (tx, { child, record }) => {
    const key = found(child.identityKey);
    await tx
      .update(applications)
      .set({ distinctAs: key })
      .where(
        and(
          eq(applications.roundId, child.roundId),
          eq(applications.identityKey, key),
          isNull(applications.withdrawnAt),
        ),
      );
    await record({ action: "duplicate.dismissed", ...reasonOnlyForm.parse(values) });
  });
}
