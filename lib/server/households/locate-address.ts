import "server-only";
import type { Point } from "@/lib/domain/schools/school";
import type { Actor } from "../access/actor";
import { getDistrict } from "../district/get-district";
import { withinLimit } from "../platform/rate-limit";
import { findAddressPoint } from "./address-points";
import { askCensusGeocoder } from "./census-geocoder";

/** The district's own points come first, so an address leaves the district only when they lack it. */
export async function locateAddress(actor: Actor, address: string): Promise<Point | null> {
  const point = await findAddressPoint(address);
  if (point) return point;
  const { usesCensusGeocoder, geocoderPlace } = await getDistrict();
  if (!usesCensusGeocoder) return null;
  return (await withinLimit("geocoding", actor.email)) ? askCensusGeocoder(address, geocoderPlace) : null;
}
