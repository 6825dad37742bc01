import "server-only";
import { and, eq, gt, sql, type SQL } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { channelStates, notices } from "@/db/schema";
import type { OpenHours, Pace } from "@/lib/domain/notices/sending-time";
import type { Channel } from "@/lib/domain/platform/channels";
import type { District } from "@/lib/server/district/get-district";
import { SendFailure } from "@/lib/server/platform/send-failure";
import { settings } from "@/lib/server/platform/settings";

/** The rest of a mail server's cap is kept for sign-in codes. */
const NOTICES_SHARE = 0.8;
const share = (cap: number): number => Math.max(1, Math.floor(cap * NOTICES_SHARE));

const KNOWN_CAPS: Record<string, { perMinute?: number; perDay: number }> = {
  "smtp.office365.com": { perMinute: 30, perDay: 10_000 },
  "smtp.gmail.com": { perDay: 2000 },
};

const LESSON_MS = 3 * 24 * 60 * 60_000;
// A cap that is met after fewer notices than these was used up by something else, and teaches nothing.
const LEAST_LESSON = { perMinute: 5, perDay: 100 };

export type ChannelState = typeof channelStates.$inferSelect;

export async function channelState(channel: Channel, from: Queryable = db()): Promise<ChannelState> {
  const [state] = await from.select().from(channelStates).where(eq(channelStates.channel, channel));
  return (
    state ?? { channel, refusals: 0, pausedUntil: null, cause: null, perMinute: null, perDay: null, cappedAt: null }
  );
}

export const isSlowed = ({ cappedAt }: ChannelState): boolean =>
  cappedAt !== null && Date.now() - cappedAt.getTime() < LESSON_MS;

/** The slowest of what the district has set, what its service is known to take, and what a cap has taught. */
export function paceOf(state: ChannelState, district: District): Pace {
  const { mail, texts } = settings();
  if (state.channel === "text")
    return { perMinute: texts?.noticesPerMinute ?? district.mailPerMinute, perDay: texts?.noticesPerDay ?? null };
  const known = mail ? KNOWN_CAPS[new URL(mail.smtpUrl).hostname.toLowerCase()] : undefined;
  const taught = isSlowed(state) ? state : undefined;
  const slowest = (...caps: (number | null | undefined)[]): number =>
    Math.min(...caps.map((cap) => (cap ? share(cap) : Infinity)));
  const perDay = slowest(district.mailPerDay, known?.perDay, taught?.perDay);
  return {
    perMinute: Math.min(district.mailPerMinute, slowest(known?.perMinute, taught?.perMinute)),
    perDay: perDay === Infinity ? null : perDay,
  };
}

export function openHours(channel: Channel, { timeZone }: District): OpenHours | null {
  const { texts } = settings();
  return channel === "text" && texts ? { hours: texts.hours, timeZone } : null;
}

export const sentWithin = (channel: Channel, span: "1 minute" | "1 day"): SQL | undefined =>
  and(eq(notices.channel, channel), gt(notices.sentAt, sql`now() - ${span}::interval`));

/** How many notices may go now. */
export async function roomFor(channel: Channel, { perMinute, perDay }: Pace): Promise<number> {
  const thisMinute = perMinute - (await db().$count(notices, sentWithin(channel, "1 minute")));
  return perDay === null
    ? thisMinute
    : Math.min(thisMinute, perDay - (await db().$count(notices, sentWithin(channel, "1 day"))));
}

/** Met for the first time, a cap is taken for the minute's. Met again after a minute's rest, it is the day's. */
async function learnCap(tx: Transaction, state: ChannelState): Promise<Partial<ChannelState>> {
  const [limit, span] = state.cause === "cap" ? (["perDay", "1 day"] as const) : (["perMinute", "1 minute"] as const);
  const earlier = isSlowed(state)
    ? { perMinute: state.perMinute, perDay: state.perDay }
    : { perMinute: null, perDay: null };
  const sent = await tx.$count(notices, sentWithin("mail", span));
  return { ...earlier, ...(sent >= LEAST_LESSON[limit] && { [limit]: sent }), cappedAt: new Date() };
}

/** Every notice would fail alike, so all of them wait: longer with each refusal, and for as long as it takes. */
export async function pauseChannel(tx: Transaction, channel: Channel, failure: SendFailure): Promise<void> {
  const state = await channelState(channel, tx);
  const isMailCap = failure.code === "cap" && channel === "mail";
  const cause = failure.code === "cap" ? "cap" : "fault";
  const refusals = cause === state.cause ? state.refusals : 0;
  const [first, longest] = isMailCap ? [65, 30 * 60] : [2, 5 * 60];
  const pausedUntil = new Date(Date.now() + 1000 * Math.min(longest, first * 2 ** refusals));
  const next: ChannelState = {
    ...state,
    ...(isMailCap && (await learnCap(tx, state))),
    refusals: refusals + 1,
    pausedUntil,
    cause,
  };
  await tx.insert(channelStates).values(next).onConflictDoUpdate({ target: channelStates.channel, set: next });
}

export async function resumeChannels(from: Queryable, only?: Channel): Promise<void> {
  await from
    .update(channelStates)
    .set({ refusals: 0, pausedUntil: null, cause: null })
    .where(and(gt(channelStates.refusals, 0), only && eq(channelStates.channel, only)));
}
