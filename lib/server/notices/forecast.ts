import "server-only";
import { count, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { notices } from "@/db/schema";
import { DISTRICT } from "@/lib/domain/access/access-rules";
import { lastNoticeTime, nextOpening, type Pace } from "@/lib/domain/notices/sending-time";
import { type Channel, CHANNELS } from "@/lib/domain/platform/channels";
import { type Actor, authorize } from "@/lib/server/access/actor";
import { type District, getDistrict } from "@/lib/server/district/get-district";
import { settings } from "@/lib/server/platform/settings";
import { channelState, isSlowed, openHours, paceOf, sentWithin } from "./pace";
import { waitingOn } from "./send-notices";

export interface Forecast {
  channel: Channel;
  waiting: number;
  pace: Pace;
  /** Why nothing goes for now, and until when. */
  pause: { cause: "cap" | "fault" | "quiet"; until: Date } | null;
  /** A cap has lowered the pace. */
  isSlowed: boolean;
  /** Null if that is months away. */
  lastAt: Date | null;
}

async function forecast(channel: Channel, district: District): Promise<Forecast> {
  const [waiting, state] = [await db().$count(notices, waitingOn(channel)), await channelState(channel)];
  const [now, pace, open] = [new Date(), paceOf(state, district), openHours(channel, district)];
  const start = state.pausedUntil && state.pausedUntil > now ? state.pausedUntil : now;
  const minutes = await db()
    .select({
      minute: sql<number>`floor(extract(epoch from ${notices.sentAt} - ${start.toISOString()}::timestamptz) / 60)::int`,
      sent: count(),
    })
    .from(notices)
    .where(sentWithin(channel, "1 day"))
    .groupBy(sql`1`);
  const sent = new Map(minutes.map(({ minute, sent }) => [Math.min(minute, -1), sent]));
  const until = nextOpening(start, open);
  const cause = until > start ? "quiet" : state.cause;
  return {
    channel,
    waiting,
    pace,
    pause: cause && { cause, until },
    isSlowed: isSlowed(state),
    lastAt: lastNoticeTime({ waiting, start, sent }, pace, open),
  };
}

/** For each channel that the district has. */
export async function forecastNotices(actor: Actor): Promise<Forecast[]> {
  authorize(actor, "oversee", DISTRICT);
  const district = await getDistrict();
  return Promise.all(
    CHANNELS.filter((channel) => channel === "mail" || settings().texts).map((channel) => forecast(channel, district)),
  );
}
