import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { amongIds } from "@/db/bulk";
import { db, type Transaction } from "@/db/client";
import { applications, children } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { reasonOnlyForm } from "@/lib/domain/platform/office-fields";
import { authorize, type Actor } from "../access/actor";
import { reviewLateList, selectApplications, type Application } from "../applications/application";
import { roundsBeside } from "../applications/conditions";
import { asStaff, untilFinished, withChild } from "../applications/with-child";
import type { Child } from "../households/household";
import { recordAudits } from "../platform/audit";
import { asUuid, found } from "../platform/errors";

async function markAsDistinct(tx: Transaction, alike: Application[], mark: Partial<Child>): Promise<void> {
  await tx
    .update(children)
    .set(mark)
    .where(
      amongIds(
        children.id,
        alike.map(({ childId }) => childId),
      ),
    );
  for (const { id, late } of alike) if (late) await reviewLateList(tx, id);
}

/** Marks every child of the year with this one's name and birth date as a different child. */
export function markDistinct(actor: Actor, applicationId: string, values: { reason: string }): Promise<void> {
  return withChild(asStaff(actor, applicationId), untilFinished, async (tx, { child, record }) => {
    const key = found(child.identityKey);
    const namesakes = await selectApplications(tx).where(
      and(eq(children.identityKey, key), sql`round_id in (${roundsBeside(child.roundId)})`),
    );
    await markAsDistinct(tx, namesakes, { distinctAs: key });
    await record({ action: "duplicate.dismissed", ...reasonOnlyForm.parse(values) });
  });
}

/** Says that these applications are of different children, in whichever years they are. */
export async function dismissMatch(actor: Actor, applicationIds: string[], values: { reason: string }): Promise<void> {
  authorize(actor, "casework", DISTRICT);
  const { reason } = reasonOnlyForm.parse(values);
  await db().transaction(async (tx) => {
    const alike = await selectApplications(tx).where(amongIds(applications.id, applicationIds.map(asUuid)));
    const key = found(alike[0]).identityKey;
    await markAsDistinct(tx, alike, {
      distinctById: true,
      ...(alike.every(({ identityKey }) => identityKey === key) && { distinctAs: key }),
    });
    await recordAudits(
      tx,
      actor,
      alike.map(({ id, roundId }) => ({ action: "duplicate.dismissed", roundId, applicationId: id, reason })),
    );
  });
}
