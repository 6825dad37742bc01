import "server-only";
import { movedTo } from "@/lib/domain/applications/edit";
import { homeForm, type HomeValues } from "@/lib/domain/applications/family-forms";
import { type Home, sameBuilding } from "@/lib/domain/households/home";
import { pinForm } from "@/lib/domain/households/household-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Point } from "@/lib/domain/schools/school";
import type { Actor } from "../access/actor";
import { joinHousehold } from "../households/household";
import { locateAddress } from "../households/locate-address";
import { Refusal } from "../platform/errors";
import { reopenResidence } from "./answers";
import { updateChild } from "./application";
import { getOwnChild } from "./own-child";
import { asGuardian, asStaff, atHome, type OnBehalf, untilFinished, whileEditable, withChild } from "./with-child";

/** Saves the address whether or not it can be found. A family in one of the `SITUATIONS` need give none. */
export async function saveAddress(
  actor: Actor,
  applicationId: string,
  values: Partial<HomeValues>,
): Promise<Home["homeStatus"]> {
  const admit = atHome(whileEditable);
  admit(await getOwnChild(actor, applicationId), "guardian");
  const given = homeForm.parse({ situation: "", ...values });
  const [address, situation] = [given.address || null, given.situation || null];
  const point = address ? await locateAddress(actor, address) : null;
  return withChild(asGuardian(actor, applicationId), admit, async (tx, held) => {
    const { child, edit, record } = held;
    const home = movedTo(child, address, point);
    await joinHousehold(tx, child.childId, actor.email, home);
    await edit({ home });
    await record({ action: "home.changed", details: { homeStatus: home.homeStatus } });
    if (child.address !== null && !sameBuilding(child.address, address)) await reopenResidence(tx, held);
    if (situation !== child.situation) {
      await updateChild(tx, child, { situation, situationHelped: false });
      await record({ action: "situation.changed" });
    }
    return home.homeStatus;
  });
}

export function markHelped(actor: Actor, applicationId: string): Promise<void> {
  return withChild(asStaff(actor, applicationId), untilFinished, async (tx, { child, record }) => {
    await updateChild(tx, child, { situationHelped: true });
    await record({ action: "situation.helped" });
  });
}

/**
 * A family's pin waits for staff, and theirs settles the home.
 * @param address The one that staff were looking at, in case the family has moved since.
 */
export function placeHome(who: OnBehalf, point: Point, address?: string | null): Promise<void> {
  return withChild(who, atHome(whileEditable), async (_, { child, edit, record }) => {
    const byStaff = who.as === "staff";
    if (byStaff && child.address !== address)
      throw new InputError("The address has just been changed. Reload the page to see it.");
    if (!byStaff && child.address === null) throw new Refusal("address");
    await edit({ home: { ...pinForm.parse(point), homeStatus: byStaff ? "located" : "pinned" } });
    await record({ action: byStaff ? "home.settled" : "home.pinned" });
  });
}
