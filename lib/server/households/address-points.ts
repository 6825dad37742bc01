import "server-only";
import { inArray, like } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { addressPoints } from "@/db/schema";
import { addressKey } from "@/lib/domain/platform/match-keys";
import type { Point } from "@/lib/domain/schools/school";

type AddressPoint = typeof addressPoints.$inferSelect;

// A key holds only letters, digits and spaces, so nothing in it is a wildcard.
const startingWith = (prefix: string, limit: number): Promise<AddressPoint[]> =>
  db()
    .select()
    .from(addressPoints)
    .where(like(addressPoints.key, `${prefix}%`))
    .orderBy(addressPoints.key)
    .limit(limit);

export async function suggestAddresses(typed: string): Promise<string[]> {
  const words = addressKey(typed).split(" ");
  // Words are dropped from the end, so that a half-typed "Stre" or an added town still finds the street.
  for (let count = Math.min(words.length, 6); count >= 2; count--) {
    const points = await startingWith(words.slice(0, count).join(" "), 5);
    if (points.length > 0) return points.map(({ address }) => address);
  }
  return [];
}

/** A key as it is, without its ZIP code, and without its state too. */
const spellingsOf = (key: string): string[] => [
  ...new Set([key, key.replace(/ \d{5}( \d{4})?$/, ""), key.replace(/ [a-z]{2} \d{5}( \d{4})?$/, "")]),
];

/** For many addresses at once: the one point, of those given by key, that is a spelling of the address. */
export function pointAmong(points: Map<string, Point>, address: string): Point | null {
  if (points.size === 0) return null;
  const [point, another] = spellingsOf(addressKey(address)).flatMap((key) => points.get(key) ?? []);
  return point && !another ? { latitude: point.latitude, longitude: point.longitude } : null;
}

export async function loadAddressPoints(from: Queryable): Promise<Map<string, AddressPoint>> {
  return new Map((await from.select().from(addressPoints)).map((point) => [point.key, point]));
}

/** Only where one point fits: a wrong guess would give a wrong walk zone. */
export async function findAddressPoint(typed: string): Promise<Point | null> {
  const key = addressKey(typed);
  const exact = await db()
    .select()
    .from(addressPoints)
    .where(inArray(addressPoints.key, spellingsOf(key)));
  const [point, another] = exact.length === 0 && key.includes(" ") ? await startingWith(`${key} `, 2) : exact;
  return point && !another ? { latitude: point.latitude, longitude: point.longitude } : null;
}
