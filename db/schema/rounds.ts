import { boolean, integer, jsonb, pgEnum, pgTable, text, type AnyPgColumn } from "drizzle-orm/pg-core";
import type { Amended } from "@/lib/domain/rounds/amendment";
import type { Policy } from "@/lib/domain/rounds/policy";
import { ROUND_STATES } from "@/lib/domain/rounds/round-states";
import { createdAt, moment } from "./platform";
import { yearId } from "./years";

export const roundState = pgEnum("round_state", ROUND_STATES);

export const rounds = pgTable("rounds", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  yearId: yearId(),
  name: text().notNull(),
  /** The only grades that it takes from a copy or a file; null for all. */
  grades: text().array(),
  state: roundState().notNull().default("draft"),
  policy: jsonb().$type<Policy>().notNull(),
  opensAt: moment(),
  closesAt: moment().notNull(),
  /** When families are told to expect results. */
  resultsAt: moment(),
  /** Where the lottery's public value will come from, named before the round opens. */
  publicSource: text().notNull(),
  /** Whether that is the drand beacon, which nobody types. */
  byBeacon: boolean().notNull().default(false),
  needsSecondAdmin: boolean().notNull().default(false),
  copiedFromId: integer().references((): AnyPgColumn => rounds.id),

  createdAt: createdAt(),
});

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- Drizzle infers the column's type.
export const roundId = () =>
  integer()
    .notNull()
    .references(() => rounds.id);

/** What changed in a round after it opened, and why. All of it is public, and permanent. */
export const amendments = pgTable("amendments", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  roundId: roundId(),
  changes: jsonb().$type<Amended[]>().notNull(),
  reason: text().notNull(),
  createdAt: createdAt(),
});
