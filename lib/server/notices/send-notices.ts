import "server-only";
import { and, eq, isNull, lte, min, sql, type SQL } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { db, one, type Transaction } from "@/db/client";
import { notices } from "@/db/schema";
import { nextOpening } from "@/lib/domain/notices/sending-time";
import { type Channel, CHANNELS } from "@/lib/domain/platform/channels";
import { type District, getDistrict } from "@/lib/server/district/get-district";
import { refreshLanguages } from "@/lib/server/platform/languages";
import { SendFailure } from "@/lib/server/platform/send-failure";
import { deliverNotice } from "./deliver-notice";
import { wakeSender } from "./enqueue-notices";
import { channelState, type ChannelState, openHours, paceOf, pauseChannel, resumeChannels, roomFor } from "./pace";

const NOTICES_PER_JOB = 100;
const MOST_ATTEMPTS = 12;
const PACE_PAUSE_MS = 5000;
const LONGEST_WAIT_MS = 5 * 60_000;

export const waitingOn = (channel: Channel): SQL | undefined =>
  and(eq(notices.channel, channel), isNull(notices.sentAt), isNull(notices.failedAt));

function afterFailure({ code, message: failure }: SendFailure, attempts: number): PgUpdateSetSource<typeof notices> {
  if (code === "cap" || code === "outage") return { attempts, failure };
  const isHopeless = code === "address" || code === "stopped" || attempts >= MOST_ATTEMPTS;
  // The others go first, in case it is only this one that will not go.
  const dueAt = new Date(Date.now() + attempts * Math.min(LONGEST_WAIT_MS, 2000 * 2 ** attempts));
  return { attempts, failure, dueAt, failedAt: isHopeless ? sql`now()` : null };
}

/**
 * Sends the notice that is next, with its row locked until it is marked, so only a crash in between can send it twice.
 * Says whether to go on.
 */
async function sendNext(tx: Transaction, channel: Channel, district: District): Promise<boolean> {
  const [row] = await tx
    .select()
    .from(notices)
    .where(and(waitingOn(channel), lte(notices.dueAt, sql`now()`)))
    .orderBy(notices.bulk, notices.id)
    .limit(1)
    .for("update", { skipLocked: true });
  if (!row) return false;
  const attempts = row.attempts + 1;
  try {
    await deliverNotice(tx, row, district);
  } catch (error) {
    if (!(error instanceof SendFailure)) throw error;
    await tx.update(notices).set(afterFailure(error, attempts)).where(eq(notices.id, row.id));
    const stopsAll = ["cap", "outage", "refused"].includes(error.code);
    if (stopsAll) await pauseChannel(tx, channel, error);
    return !stopsAll;
  }
  await tx
    .update(notices)
    .set({ attempts, sentAt: sql`clock_timestamp()`, failure: null })
    .where(eq(notices.id, row.id));
  await resumeChannels(tx, channel);
  return true;
}

/** Returns when the channel next has something to send, if it has. */
async function sendOn(channel: Channel, district: District): Promise<number | null> {
  const opening = ({ pausedUntil }: ChannelState, soonest = 0): number =>
    nextOpening(
      new Date(Math.max(Date.now(), soonest, pausedUntil?.getTime() ?? 0)),
      openHours(channel, district),
    ).getTime();
  const state = await channelState(channel);
  const room = await roomFor(channel, paceOf(state, district));
  let tried = 0;
  while (
    tried < Math.min(room, NOTICES_PER_JOB) &&
    opening(state) <= Date.now() &&
    (await db().transaction((tx) => sendNext(tx, channel, district)))
  )
    tried++;

  const { dueAt } = one(
    await db()
      .select({ dueAt: min(notices.dueAt) })
      .from(notices)
      .where(waitingOn(channel)),
  );
  if (!dueAt) return null;
  return opening(
    await channelState(channel),
    Math.max(dueAt.getTime(), tried >= room ? Date.now() + PACE_PAUSE_MS : 0),
  );
}

/** Sends what is due, and leaves a job for what is not. */
export async function sendNotices(): Promise<void> {
  await refreshLanguages();
  const district = await getDistrict();
  const times: number[] = [];
  for (const channel of CHANNELS) times.push((await sendOn(channel, district)) ?? Infinity);
  const next = Math.min(...times);
  // A long wait is looked at again now and then, as the settings that caused it can change.
  if (next < Infinity)
    await db().transaction((tx) => wakeSender(tx, new Date(Math.min(next, Date.now() + LONGEST_WAIT_MS))));
}
