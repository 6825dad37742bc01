import "server-only";
import { z } from "zod";
import type { Point } from "@/lib/domain/schools/school";
import { logError } from "../platform/log";
import { settings } from "../platform/settings";

const TIMEOUT_MS = 6000;

const reply = z.object({
  result: z.object({
    addressMatches: z.array(
      z.object({ coordinates: z.object({ x: z.number().min(-180).max(180), y: z.number().min(-90).max(90) }) }),
    ),
  }),
});

/** Null unless exactly one place matches. An outage is a miss too, since it must never block an application. */
export async function askCensusGeocoder(address: string): Promise<Point | null> {
  const query = new URLSearchParams({ address, benchmark: "Public_AR_Current", format: "json" });
  const url = new URL(`/geocoder/locations/onelineaddress?${query}`, settings().censusGeocoderUrl);
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const [match, another] = reply.parse(await response.json()).result.addressMatches;
    return match && !another ? { latitude: match.coordinates.y, longitude: match.coordinates.x } : null;
  } catch (error) {
    logError("geocoder.failed", error);
    return null;
  }
}
