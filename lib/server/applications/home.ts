import "server-only";
import { movedTo } from "@/lib/domain/applications/edit";
import type { Home } from "@/lib/domain/households/home";
import { addressForm, pinForm } from "@/lib/domain/households/household-forms";
import { InputError } from "@/lib/domain/platform/input-error";
import type { Point } from "@/lib/domain/schools/school";
import type { Actor } from "../access/actor";
import { joinHousehold } from "../households/household";
import { locateAddress } from "../households/locate-address";
import { Refusal } from "../platform/errors";
import { getOwnChild } from "./own-child";
import { asGuardian, whileEditable, withChild, type OnBehalf } from "./with-child";

/** Saves the address whether or not it can be found. */
export async function saveAddress(
  actor: Actor,
  applicationId: string,
  values: { address: string },
): Promise<Home["homeStatus"]> {
  whileEditable(await getOwnChild(actor, applicationId), "guardian");
  const { address } = addressForm.parse(values);
  const point = await locateAddress(actor, address);
  return withChild(asGuardian(actor, applicationId), whileEditable, async (tx, { child, edit, record }) => {
    const home = movedTo(child, address, point);
    await joinHousehold(tx, child.childId, actor.email, home);
    await edit({ home });
    await record({ action: "home.changed", details: { homeStatus: home.homeStatus } });
    return home.homeStatus;
  });
}

/**
 * A family's pin waits for staff, and theirs settles the home.
 * @param address The one that staff were looking at, in case the family has moved since.
 */
export function placeHome(who: OnBehalf, point: Point, address?: string | null): Promise<void> {
  return withChild(who, whileEditable, async (_, { child, edit, record }) => {
    const byStaff = who.as === "staff";
    if (byStaff && child.address !== address)
      throw new InputError("The address has just been changed. Reload the page to see it.");
    if (!byStaff && child.address === null) throw new Refusal("address");
    await edit({ home: { ...pinForm.parse(point), homeStatus: byStaff ? "located" : "pinned" } });
    await record({ action: byStaff ? "home.settled" : "home.pinned" });
  });
}
