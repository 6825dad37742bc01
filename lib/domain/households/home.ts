import { addressKey } from "../platform/match-keys";
import type { Point } from "../schools/school";

/** Only a "located" home counts for a walk zone. A "pinned" or "unlocated" one waits for staff. */
export const HOME_STATUSES = ["missing", "located", "pinned", "unlocated"] as const;

export interface Home {
  address: string | null;
  latitude: number | null;
  longitude: number | null;
  homeStatus: (typeof HOME_STATUSES)[number];
}

export function homeAt(address: string | null, point: Point | null): Home {
  const { latitude = null, longitude = null } = point ?? {};
  return { address, latitude, longitude, homeStatus: point ? "located" : address ? "unlocated" : "missing" };
}

export const sameBuilding = (a: string | null, b: string | null): boolean =>
  a === b || addressKey(a ?? "") === addressKey(b ?? "");

/** The home once its address is given again. `found` is where a look-up put it: what staff settled for a building stands. */
export function readdressed(stored: Home, address: string | null, found: Point | null): Home {
  const { latitude, longitude, homeStatus } = stored;
  const keepsPlace = sameBuilding(stored.address, address) && (homeStatus === "located" || !found);
  return keepsPlace ? { address, latitude, longitude, homeStatus } : homeAt(address, found);
}

export const homeOf = ({ address, latitude, longitude, homeStatus }: Home): Home => ({
  address,
  latitude,
  longitude,
  homeStatus,
});

/** Children with one guardian and the same key here are one household. */
export function buildingKey(home: Home | null): string {
  return home?.address ? addressKey(home.address) : [home?.latitude, home?.longitude].join();
}
