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
async function ask(address: string): Promise<Point | null> {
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

const UNIT = /^(#|(apt|apartment|unit|suite|ste|fl|floor|rear|bldg|lot)\b|\w?\d)/i;

/** The address with what it lacks of a town and a state, or null if it lacks neither. Another town is never replaced. */
function completed(address: string, place: string): string | null {
  const [street, ...rest] = address
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);
  const named = rest.filter((part) => !UNIT.test(part)).join(", ");
  if (/\b\d{5}(-\d{4})?$/.test(address) || /[ ,][a-z]{2}\.?$/i.test(named) || named.includes(",")) return null;
  return `${street}, ${named ? `${named},${place.split(",")[1]}` : place}`;
}

/** The Census needs a ZIP code, or a town and a state. `place` gives the district's own, as "New Haven, CT". */
export async function askCensusGeocoder(address: string, place: string | null): Promise<Point | null> {
  const fuller = place && completed(address, place);
  return (await ask(address)) ?? (fuller ? ask(fuller) : null);
}
