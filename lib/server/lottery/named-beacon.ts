import "server-only";
import { eq } from "drizzle-orm";
import type { Queryable, Transaction } from "@/db/client";
import { beacons } from "@/db/schema";
import { beaconFrom, type NamedBeacon, QUICKNET } from "@/lib/domain/lottery/beacon";
import { databaseTime } from "@/lib/server/platform/clock";
import { settings } from "@/lib/server/platform/settings";

export async function namedBeacon(from: Queryable, roundId: number): Promise<NamedBeacon | undefined> {
  return (await from.select().from(beacons).where(eq(beacons.roundId, roundId)))[0]?.named;
}

/** Fixes for good which beacon will decide a round. */
export async function nameBeacon(tx: Transaction, roundId: number, minutesAhead: number): Promise<NamedBeacon> {
  const now = await databaseTime(tx);
  const named = beaconFrom(settings().beacon.chain ?? QUICKNET, new Date(now.getTime() + minutesAhead * 60_000));
  await tx.insert(beacons).values({ roundId, named });
  return named;
}
