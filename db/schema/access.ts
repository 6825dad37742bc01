import { pgEnum, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { ROLES } from "@/lib/domain/access/access-rules";
import { createdAt, moment, textList } from "./platform";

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

export const role = pgEnum("role", ROLES);

/** By email, so that a role can be given before its holder first signs in. */
export const staffMembers = pgTable("staff_members", {
  email: text().primaryKey(),
  role: role().notNull(),
  /** For the role "school": the schools or programs that it is limited to. */
  schoolIds: textList(),
  createdAt: createdAt(),
});
