import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, jsonb, pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import { createdAt, moment } from "./platform";

export const notices = pgTable(
  "notices",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    kind: text().notNull(),
    /** Its foreign key is in the migrations alone, as applications stand above notices. */
    applicationId: uuid().notNull(),
    email: text().notNull(),
    /** What the notice's text needs, as it stood when the notice was caused. */
    details: jsonb().$type<Record<string, unknown>>().notNull(),
    bulk: boolean().notNull().default(false),
    /** Names a reminder, so that it is queued once. */
    once: text(),
    dueAt: createdAt(),
    attempts: integer().notNull().default(0),
    /** What the mail server last said. Sending goes on until `sentAt` or `failedAt` is set. */
    failure: text(),
    failedAt: moment(),
    sentAt: moment(),
    createdAt: createdAt(),
  },
  (table) => [
    unique().on(table.applicationId, table.once, table.email),
    index("waiting_notices")
      .on(table.bulk, table.id)
      .where(sql`${table.sentAt} is null and ${table.failedAt} is null`),
  ],
);

/** A notice for a family without email, which staff print and send. */
export const letters = pgTable("letters", {
  id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
  kind: text().notNull(),
  applicationId: uuid().notNull(),
  details: jsonb().$type<Record<string, unknown>>().notNull(),
  sentAt: moment(),
  createdAt: createdAt(),
});
