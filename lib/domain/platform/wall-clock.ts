import { TZDate, tzOffset } from "@date-fns/tz";

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

/** What the zone's clocks show at a moment, as a date-and-time field holds it: "2027-03-05T23:59". */
export function wallClock(moment: Date | null, timeZone: string): string {
  return moment ? new Date(moment.getTime() + tzOffset(timeZone, moment) * MINUTE_MS).toISOString().slice(0, 16) : "";
}

/**
 * Every moment at which the zone's clocks show this time: none in the hour that they skip in spring, and two in the
 * hour that they repeat in autumn. Null if the text is not a date and time of this century.
 */
export function momentsShowing(shown: string, timeZone: string): Date[] | null {
  const asUtc = new Date(`${shown}Z`);
  if (!/^20\d\d-\d\d-\d\dT\d\d:\d\d$/.test(shown) || asUtc.toJSON()?.slice(0, 16) !== shown) return null;
  const offsets = new Set([-DAY_MS, DAY_MS].map((away) => tzOffset(timeZone, new Date(asUtc.getTime() + away))));
  return [...offsets]
    .map((offset) => new Date(asUtc.getTime() - offset * MINUTE_MS))
    .filter((moment) => wallClock(moment, timeZone) === shown);
}

/** When the zone's clocks show `hour`, on a day such as "2027-03-05" or some days after it. A skipped hour gives the next. */
export function hourOfDay(day: string, hour: number, timeZone: string, daysLater = 0): Date {
  const [year, month, date] = day.split("-").map(Number) as [number, number, number];
  return new Date(new TZDate(year, month - 1, date + daysLater, hour, timeZone).getTime());
}
