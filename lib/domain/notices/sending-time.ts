import { hourOfDay, wallClock } from "@/lib/domain/platform/wall-clock";

const MINUTE_MS = 60_000;
const DAY_MINUTES = 24 * 60;
const FURTHEST_DAYS = 60;

/** `perDay` counts over any 24 hours, as mail services do. */
export interface Pace {
  perMinute: number;
  perDay: number | null;
}

/** Hours of the day, from and until, in a zone. */
export interface OpenHours {
  hours: [number, number];
  timeZone: string;
}

/** `moment` if it is within the hours, and otherwise when they next begin. */
export function nextOpening(moment: Date, open: OpenHours | null): Date {
  if (!open) return moment;
  const [from, until] = open.hours;
  const shown = wallClock(moment, open.timeZone);
  const hour = Number(shown.slice(11, 13));
  return hour >= from && hour < until
    ? moment
    : hourOfDay(shown.slice(0, 10), from, open.timeZone, hour < from ? 0 : 1);
}

interface Backlog {
  waiting: number;
  start: Date;
  /** How many went in each minute of the day before, counted back from `start` as -1, -2 and so on. */
  sent: Map<number, number>;
}

/** When the last notice goes if the service keeps up, or null if that is over 60 days away. */
export function lastNoticeTime({ waiting, start, sent }: Backlog, pace: Pace, open: OpenHours | null): Date | null {
  const byMinute = new Map([...sent].filter(([minute]) => minute >= -DAY_MINUTES));
  let inLastDay = [...byMinute.values()].reduce((sum, count) => sum + count, 0);
  for (let minute = 0; minute < FURTHEST_DAYS * DAY_MINUTES; minute++) {
    const moment = new Date(start.getTime() + minute * MINUTE_MS);
    inLastDay -= byMinute.get(minute - DAY_MINUTES) ?? 0;
    const room = Math.min(pace.perMinute, (pace.perDay ?? Infinity) - inLastDay);
    if (room <= 0 || nextOpening(moment, open) > moment) continue;
    if ((waiting -= room) <= 0) return moment;
    byMinute.set(minute, room);
    inLastDay += room;
  }
  return null;
}
