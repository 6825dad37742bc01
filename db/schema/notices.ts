import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, jsonb, pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import type { Wordings } from "@/lib/domain/notices/office-message";
import type { Channel } from "@/lib/domain/platform/channels";
import { createdAt, moment } from "./platform";

export const notices = pgTable(
  "notices",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    kind: text().notNull(),
    /** Its foreign key is in the migrations alone, as applications stand above notices. */
    applicationId: uuid().notNull(),
    /** The guardian, whose address on the channel is looked up when the notice is sent. */
    email: text().notNull(),
    channel: text().$type<Channel>().notNull().default("mail"),
    /** What the notice's text needs, as it stood when the notice was caused. */
    details: jsonb().$type<Record<string, unknown>>().notNull(),
    bulk: boolean().notNull().default(false),
    /** Names a reminder, so that it is queued once. */
    once: text(),
    dueAt: createdAt(),
    attempts: integer().notNull().default(0),
    /** What the service last said. Sending goes on until `sentAt` or `failedAt` is set. */
    failure: text(),
    failedAt: moment(),
    sentAt: moment(),
    createdAt: createdAt(),
  },
  (table) => [
    unique().on(table.applicationId, table.once, table.email, table.channel),
    index("sent_notices")
      .on(table.channel, table.sentAt)
      .where(sql`${table.sentAt} is not null`),
    index("waiting_notices")
      .on(table.channel, table.bulk, table.id)
      .where(sql`${table.sentAt} is null and ${table.failedAt} is null`),
  ],
);

/** A notice for a family that no channel reaches, which staff print and send. */
export const letters = pgTable("letters", {
  id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
  kind: text().notNull(),
  applicationId: uuid().notNull(),
  details: jsonb().$type<Record<string, unknown>>().notNull(),
  sentAt: moment(),
  createdAt: createdAt(),
});

/** How a channel's service has been answering. */
export const channelStates = pgTable("channel_states", {
  channel: text().$type<Channel>().primaryKey(),
  /** Refusals since the last notice that went. */
  refusals: integer().notNull().default(0),
  pausedUntil: moment(),
  cause: text().$type<"cap" | "fault">(),
  /** The pace that a cap has taught, kept for some days from `cappedAt`. */
  perMinute: integer(),
  perDay: integer(),
  cappedAt: moment(),
});

/** What the office wrote to a group. Its notices and letters name it by `messageId`. */
export const officeMessages = pgTable("office_messages", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  roundId: integer().notNull(),
  /** The group, in words. */
  audience: text().notNull(),
  wordings: jsonb().$type<Wordings>().notNull(),
  children: integer().notNull(),
  createdAt: createdAt(),
});
