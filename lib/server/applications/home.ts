import "server-only";
import { addressForm, pinForm } from "@/lib/domain/households/household-forms";
import { addressKey } from "@/lib/domain/platform/match-keys";
import type { Point } from "@/lib/domain/schools/school";
import type { Actor } from "../access/actor";
import { locateAddress } from "../households/locate-address";
import { Refusal } from "../platform/errors";
import { updateChild, type Child } from "./application";
import { getOwnChild, recordChildEvent, requireOpen, withOwnChild } from "./own-child";

/** Saves the address whether or not it can be found. */
export async function saveAddress(
  actor: Actor,
  childId: string,
  values: { address: string },
): Promise<Child["homeStatus"]> {
  requireOpen(await getOwnChild(actor, childId));
  const { address } = addressForm.parse(values);
  const point = await locateAddress(actor, address);
  return withOwnChild(actor, childId, async (tx, { child, round }) => {
    requireOpen({ child, round });
    const sameBuilding = child.address !== null && addressKey(child.address) === addressKey(address);
    // What staff settled for this building stands.
    const keepsPlace = sameBuilding && (child.homeStatus === "located" || !point);
    const homeStatus = keepsPlace ? child.homeStatus : point ? "located" : "unlocated";
    await updateChild(tx, child, {
      address,
      homeStatus,
      ...(!keepsPlace && { latitude: point?.latitude ?? null, longitude: point?.longitude ?? null }),
      // The district's list of walk zones was made for the earlier home.
      ...(child.address !== null && !sameBuilding && { walkZoneSchools: [] }),
    });
    await recordChildEvent(tx, actor, child, "home.changed", { homeStatus });
    return homeStatus;
  });
}

export function pinHome(actor: Actor, childId: string, point: Point): Promise<void> {
  return withOwnChild(actor, childId, async (tx, { child, round }) => {
    requireOpen({ child, round });
    if (child.address === null) throw new Refusal("address");
    await updateChild(tx, child, { ...pinForm.parse(point), homeStatus: "pinned" });
    await recordChildEvent(tx, actor, child, "home.pinned");
  });
}
