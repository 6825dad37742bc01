import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  customType,
  index,
  integer,
  jsonb,
  pgTable,
  text,
  timestamp,
  uuid,
} from "drizzle-orm/pg-core";
import type { AuditAction } from "@/lib/domain/platform/audit-events";

/* eslint-disable @typescript-eslint/explicit-module-boundary-types -- Drizzle infers each table's type from these. */
export const moment = () => timestamp({ withTimezone: true });
export const createdAt = () => moment().notNull().defaultNow();
export const bytea = customType<{ data: Buffer }>({ dataType: () => "bytea" });
export const textList = () =>
  text()
    .array()
    .notNull()
    .default(sql`'{}'`);

export const auditEntries = pgTable(
  "audit_entries",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    at: createdAt(),
    /** A staff member's email, "guardian", "schedule" or "command line". */
    actor: text().notNull(),
    /** Names a guardian without storing her email where it could never be erased. */
    userId: uuid(),
    action: text().$type<AuditAction>().notNull(),
    roundId: integer(),
    applicationId: uuid(),
    reason: text(),
    details: jsonb().$type<Record<string, unknown>>(),
  },
  (table) => [index().on(table.roundId, table.id), index().on(table.applicationId)],
);

export const rateLimits = pgTable(
  "rate_limits",
  { key: text().primaryKey(), count: integer().notNull(), resetsAt: moment().notNull() },
  (table) => [index().on(table.resetsAt)],
);

/** The demo keeps its mail here and sends none. A text is a mail to a phone number, with no subject. */
export const demoMail = pgTable("demo_mail", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  recipient: text().notNull(),
  subject: text().notNull(),
  body: text().notNull(),
  createdAt: createdAt(),
});

/** When each backup of this database was made. A backup leaves these rows out. */
export const backups = pgTable("backups", { createdAt: createdAt(), encrypted: boolean().notNull() });
