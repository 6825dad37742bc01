import "server-only";
import { z } from "zod";
import { beaconPath, type NamedBeacon } from "@/lib/domain/lottery/beacon";
import { randomnessOf } from "@/lib/domain/lottery/beacon-signature";
import { settings } from "@/lib/server/platform/settings";

const TIMEOUT_MS = 10_000;
const answer = z.object({ signature: z.string() });

export async function askRelay(relay: string, beacon: NamedBeacon): Promise<string> {
  const response = await fetch(relay.replace(/\/$/, "") + beaconPath(beacon), {
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const { signature } = answer.parse(await response.json());
  if (randomnessOf(beacon, signature) === null) throw new Error("The relay's signature is wrong.");
  return signature;
}

/** The first true signature that any relay gives, or null. No relay is trusted. */
export function fetchSignature(beacon: NamedBeacon): Promise<string | null> {
  return Promise.any(settings().beacon.relays.map((relay) => askRelay(relay, beacon))).catch(() => null);
}
