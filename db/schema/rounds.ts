import { boolean, integer, jsonb, pgEnum, pgTable, text, type AnyPgColumn } from "drizzle-orm/pg-core";
import type { Policy } from "@/lib/domain/rounds/policy";
import { ROUND_STATES } from "@/lib/domain/rounds/round-states";
import { createdAt, moment } from "./platform";

export const roundState = pgEnum("round_state", ROUND_STATES);

export const rounds = pgTable("rounds", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  name: text().notNull(),
  state: roundState().notNull().default("draft"),
  policy: jsonb().$type<Policy>().notNull(),
  opensAt: moment(),
  closesAt: moment().notNull(),
  /** When families are told to expect results. */
  resultsAt: moment(),
  /** Where the lottery's public value will come from, named before the round opens. */
  publicSource: text().notNull(),
  needsSecondAdmin: boolean().notNull().default(false),
  copiedFromId: integer().references((): AnyPgColumn => rounds.id),
  /** When its personal details were erased. */
  erasedAt: moment(),
  createdAt: createdAt(),
});

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- Drizzle infers the column's type.
export const roundId = () =>
  integer()
    .notNull()
    .references(() => rounds.id);
