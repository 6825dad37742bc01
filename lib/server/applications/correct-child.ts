import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { amongIds } from "@/db/bulk";
import type { Transaction } from "@/db/client";
import { applications, children } from "@/db/schema";
import { onChild } from "@/lib/domain/access/access-rules";
import type { Part } from "@/lib/domain/applications/edit";
import { homeAt, readdressed, sameBuilding } from "@/lib/domain/households/home";
import { childRecordForm, type ChildRecordValues } from "@/lib/domain/households/record-forms";
import type { Identity } from "@/lib/domain/households/same-child";
import { InputError } from "@/lib/domain/platform/input-error";
import { previewOf, type Preview } from "@/lib/domain/platform/preview";
import { authorize, type Actor } from "../access/actor";
import { renameChildren } from "../households/household";
import { locateAddress } from "../households/locate-address";
import { noticeEach } from "../notices/enqueue-notices";
import type { Notice } from "../notices/notice-text";
import { recordAudit } from "../platform/audit";
import { Refusal } from "../platform/errors";
import { previewOrApply } from "../platform/preview";
import {
  findChild,
  moveChildren,
  reviewLateList,
  selectApplications,
  updateChild,
  type Application,
} from "./application";

/** What the form starts from. */
export function recordValues({ firstName, lastName, birthDate, currentHome }: Application): ChildRecordValues {
  const person = { firstName: firstName ?? "", lastName: lastName ?? "", birthDate: birthDate ?? "" };
  return { ...person, address: currentHome?.address ?? "", wholeHousehold: false, reason: "" };
}

/** Tells a child's family once, however many applications she has. */
export function noticeFamilies(tx: Transaction, childIds: string[], notice: Notice): Promise<void> {
  return noticeEach(
    tx,
    notice,
    sql`applications.id in (
    select distinct on (child_id) id from applications
    where ${amongIds(sql`child_id`, childIds)} and withdrawn_at is null and not erased
      and round_id in (select id from rounds where state <> 'draft')
    order by child_id, sequence desc)`,
  );
}

/** Corrects who a child is or where she lives, at any time. No frozen round changes: that takes a repair. */
export async function correctChild(
  actor: Actor,
  applicationId: string,
  values: ChildRecordValues,
  confirmed: boolean,
): Promise<Preview> {
  authorize(actor, "casework", onChild(applicationId));
  const { address, wholeHousehold, reason, ...typed } = childRecordForm.parse(values);
  if (new Date(typed.birthDate) > new Date()) throw new Refusal("birthDate", "birthDate");
  const person = {
    firstName: typed.firstName || null,
    lastName: typed.lastName || null,
    birthDate: typed.birthDate || null,
  };
  const point = address ? await locateAddress(actor, address) : null;

  return previewOrApply(confirmed, async (tx) => {
    const child = await findChild(applicationId, tx);
    if (child.erased) throw new InputError("Her details are erased from this school year.");
    const stored = child.currentHome ?? homeAt(null, null);
    const home = readdressed(stored, address || null, point);
    const renamed = Object.entries(person).some(([key, value]) => child[key as keyof Identity] !== value);
    const moved = home.address !== stored.address;
    if (!renamed && !moved) throw new InputError("Nothing differs from her record.");

    const housemates =
      moved && wholeHousehold ? eq(children.householdId, child.householdId) : eq(children.id, child.childId);
    const affected = await tx.select().from(children).where(housemates);
    const ids = affected.map(({ id }) => id);
    if (renamed) await renameChildren(tx, [{ ...person, childId: child.childId }]);
    if (moved)
      await moveChildren(
        tx,
        ids.map((childId) => ({ childId, home })),
      );

    const parts: Part[] = [...(renamed ? ["name" as const] : []), ...(moved ? ["home" as const] : [])];
    for (const each of await selectApplications(tx).where(and(housemates, eq(applications.erased, false)))) {
      const settles = parts.filter((part) => part === "home" || each.childId === child.childId);
      await updateChild(tx, each, { settled: [...new Set([...each.settled, ...settles])] });
      await recordAudit(tx, actor, {
        action: "child.corrected",
        roundId: each.roundId,
        applicationId: each.id,
        reason,
        details: { parts: settles },
      });
      if (each.late) await reviewLateList(tx, each.id);
    }
    await noticeFamilies(tx, ids, { kind: "corrected" });
    return previewOf(
      [
        renamed && "Her name and birth date change in every round, list and letter.",
        moved &&
          (point || sameBuilding(stored.address, home.address) || !address
            ? "The new home is used for letters and by her school."
            : "The new address is not on the map. It is used for letters, and gives no walk zone until it is placed."),
        moved &&
          "Priorities follow it in rounds that are not frozen, and for late applications. A frozen round keeps the home that it had.",
        "The family is told that the record was corrected.",
      ],
      affected.map(({ studentId }) => studentId),
    );
  });
}
