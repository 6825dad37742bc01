import { index, integer, pgEnum, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { ROLES } from "@/lib/domain/access/roles";
import { createdAt, moment } from "./columns";

export const users = pgTable("users", {
  id: uuid().primaryKey().defaultRandom(),
  email: text().notNull().unique(),
  locale: text(),
  createdAt: createdAt(),
});

export const sessions = pgTable("sessions", {
  tokenHash: text().primaryKey(),
  userId: uuid()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" }),
  expires: moment().notNull(),
});

export const signInCodes = pgTable(
  "sign_in_codes",
  {
    email: text().notNull(),
    codeHash: text().notNull(),
    expires: moment().notNull(),
    tries: integer().notNull().default(0),
  },
  (table) => [primaryKey({ columns: [table.email, table.codeHash] })],
);

export const role = pgEnum("role", ROLES);

/** By email, so that a role can be given before its holder first signs in. */
export const staffMembers = pgTable("staff_members", {
  email: text().primaryKey(),
  role: role().notNull(),
  createdAt: createdAt(),
});

export const rateLimits = pgTable(
  "rate_limits",
  { key: text().primaryKey(), count: integer().notNull(), resetsAt: moment().notNull() },
  (table) => [index().on(table.resetsAt)],
);

/** Made on first start and shared by every server. */
export const serverSecrets = pgTable("server_secrets", { name: text().primaryKey(), value: text().notNull() });
