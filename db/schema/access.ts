import { boolean, integer, pgEnum, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { ROLES } from "@/lib/domain/access/access-rules";
import type { SignInMethod } from "@/lib/domain/access/staff-sign-in";
import { createdAt, moment, textList } from "./platform";

export const users = pgTable("users", {
  id: uuid().primaryKey().defaultRandom(),
  /** What the account signs in with, here and wherever a guardian is named: an email, or else a phone number. */
  email: text().notNull().unique(),
  /** A proved address of the other kind, for notices and for signing in. */
  secondAddress: text().unique(),
  wantsMail: boolean().notNull().default(true),
  /** Set while the account agrees to notices by text, with the words that it agreed to. */
  textConsentAt: moment(),
  textConsent: text(),
  /** Set from the number's STOP until its START. */
  textStoppedAt: moment(),
  locale: text(),
  createdAt: createdAt(),
});

export const sessions = pgTable("sessions", {
  tokenHash: text().primaryKey(),
  userId: uuid()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" }),
  expires: moment().notNull(),
  method: text().$type<SignInMethod>().notNull().default("code"),
  passedFactor: boolean().notNull().default(false),
  createdAt: createdAt(),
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

/** A staff member's authenticator app. */
export const secondFactors = pgTable("second_factors", {
  userId: uuid()
    .primaryKey()
    .references(() => users.id, { onDelete: "cascade" }),
  secret: text().notNull(),
  /** Null until the app has given a right code. Only then does the factor count. */
  confirmedAt: moment(),
  /** The half-minute of the last code that was taken, so that none works twice. */
  lastStep: integer().notNull().default(0),
  recoveryHashes: textList(),
});
